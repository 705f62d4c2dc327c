using System.Collections.Concurrent;
using Casimir.Fdtd.Grids;
using Casimir.Fdtd.Stepping;
using Casimir.Geometry;
using Casimir.Materials;
using Casimir.Thermal;
using Oscillator = Casimir.Fdtd.Stepping.Oscillator;

namespace Casimir.Fdtd;

/// <summary>A scene's materials in natural units: as oscillators for each run, and by their static limits for n = 0.</summary>
internal sealed class Matter(Scene scene, double[] frequencies, double fitError)
{
    private readonly ConcurrentDictionary<(Permittivity, Range), Dispersion> fits = new();

    /// <summary>Whether any ε changes with frequency.</summary>
    public bool IsDispersive { get; } =
        scene.Bodies.Select(body => body.Material).Append(scene.Medium).SelectMany(material => material.Axes).Any(epsilon => !IsConstant(epsilon));

    public Dispersion Over(Band band, MassTerm term) => fits.GetOrAdd((term.Material.Along(term.Axis), band.Nodes), Fit);

    /// <summary>The limit of ξ²ε.</summary>
    public double Screening(MassTerm term) => term.Material.StaticLimit(term.Axis).PlasmaEvSquared * Math.Pow(Units.Frequency(1, scene.LengthUnitNm), 2);

    /// <summary>ε and µ of the medium at a frequency, which may be zero.</summary>
    public (double Epsilon, double Permeability) MediumAt(double frequency) =>
        (scene.Medium.Epsilon(Energy(frequency)), frequency == 0 ? scene.Medium.StaticPermeability : scene.Medium.Permeability);

    /// <summary>
    /// The relative change in f that the fits can cause at a node. The force goes as the product of two reflections, and each
    /// of those changes by δε over its contrast with the medium at most.
    /// </summary>
    public double FitError(int node)
    {
        var (frequency, medium) = (frequencies[node], MediumAt(frequencies[node]).Epsilon);
        var contrasts = scene.Bodies.Where(body => !body.Material.IsPerfectMetal && !body.Material.ActsLike(scene.Medium))
            .SelectMany(body => body.Material.Axes).Select(epsilon => Math.Abs(epsilon.At(Energy(frequency)) - medium)).Append(medium).ToList();
        var worst = 0.0;
        foreach (var ((epsilon, _), fit) in fits.Where(entry => entry.Key.Item2.Start.Value <= node && node < entry.Key.Item2.End.Value))
        {
            var exact = epsilon.At(Energy(frequency));
            var contrast = epsilon == scene.Medium.Along(0) ? contrasts.Min() : Math.Abs(exact - medium);
            worst = Math.Max(worst, Math.Abs(fit.At(frequency) - exact) / Math.Max(contrast, 1e-3 * exact));
        }

        return 2 * worst;
    }

    private static bool IsConstant(Permittivity epsilon) => epsilon.Drude.Count + epsilon.Lorentz.Count + epsilon.Debye.Count == 0;

    private double Energy(double frequency) => Units.EnergyEv(frequency, scene.LengthUnitNm);

    // The susceptibility is fitted, not ε, so that a dilute material is as accurate as a dense one.
    private Dispersion Fit((Permittivity Epsilon, Range Nodes) key)
    {
        var (epsilon, band) = (key.Epsilon, frequencies[key.Nodes]);
        var floor = Math.Min(1, epsilon.EpsilonInfinity);
        if (IsConstant(epsilon) || epsilon.At(Energy(band[^1])) <= floor)
        {
            return new(epsilon.EpsilonInfinity, []);
        }

        var fit = OscillatorFit.Fit(xi => epsilon.At(Energy(xi)) - floor, band[0], band[^1], double.PositiveInfinity, 0, fitError);
        return new(floor + fit.Constant, [.. fit.Oscillators.Select(term => new Oscillator(term.Weight, term.Resonance * term.Resonance))]);
    }
}
