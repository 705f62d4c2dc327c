using Casimir.Fdtd.Layouts;
using Casimir.Fdtd.Stepping;
using Casimir.Geometry;
using Casimir.Materials;

namespace Casimir.Fdtd;

/// <summary>
/// Γ(t) itself, for two perfect plates at gap 1 in 1d, from the solver's own leapfrog: f(ξ) = Σₖ Stress[k] · Delay(ξ)ᵏ on the
/// right-hand plate. The open line that is subtracted leaves Γ a tail like t^(−3/2).
/// </summary>
internal sealed record PlateStress(Band Band, double[] Stress)
{
    /// <param name="subdivisions">The gap has eight cells for each.</param>
    public static PlateStress Run(int subdivisions, double sigma, double duration, CancellationToken cancellation)
    {
        Body[] plates =
        [
            new("left", Material.PerfectMetal, Box.Interval(double.NegativeInfinity, 0), IsMeasured: false),
            new("right", Material.PerfectMetal, Box.Interval(1, double.PositiveInfinity), IsMeasured: true),
        ];
        var scene = new Scene(Space.OneD, 1000, plates, Material.Vacuum);
        var setup = new Setup(Reduction.Of(scene)!, Plan.For(0.01), cancellation);

        // Point sources, since the gain of a ball would depend on frequency.
        var layout = new StackLayout(scene, 1, setup.Plan, reach: duration, radiusShare: 1e-6);
        var run = new SectorRun(setup, layout, layout.Families(subdivisions)[0].Grid, default, cancellation);
        var timeStep = run.StableStep();
        var band = new Band(0..setup.Frequencies.Length, IsExplicit: true, timeStep, sigma, (int)(duration / timeStep));
        var terms = new SectorSpectrum(setup, layout, run.Dipoles, (0, 1)).BySteps(0, 1, run.Stress(band));
        return new(band, Array.ConvertAll(terms, term => term.X));
    }
}
