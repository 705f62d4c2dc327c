using Casimir.Geometry;
using Casimir.Thermal;

namespace Casimir.Fdtd;

/// <summary>
/// Everything but the grid that the solver must choose, as the relative error that each choice aims at. The first plan follows from
/// the tolerance alone. Where a measured error proves too large, that one aim is tightened.
/// </summary>
internal sealed record Plan(double Tolerance, double Range, double RunTime, double Sources, double Waves, double Fit)
{
    public const string RunTimeCause = "run time";
    public const string SourcesCause = "sources";
    public const string WavesCause = "wave numbers";
    public const string FitCause = "material fit";
    public const string DomainCause = "domain";
    public const string SkinCause = "skin depth";

    public static Plan For(double tolerance) =>
        new(tolerance, Range: tolerance, RunTime: tolerance * Tune.Get("run", 0.1), Sources: tolerance / 10, Waves: tolerance / 10, Fit: tolerance / 30);

    /// <summary>A plan that should shrink this cause of error by the factor, or null if the cause is not the plan's to mend.</summary>
    public Plan? Tightened(string cause, double factor) => cause switch
    {
        RunTimeCause => this with { RunTime = RunTime / factor },
        SourcesCause => this with { Sources = Sources / factor },
        WavesCause => this with { Waves = Waves / factor },
        FitCause => this with { Fit = Fit / factor },
        InterpolatedSpectrum.Interpolation or DomainCause => this with { Range = Range / factor, RunTime = RunTime / factor },
        _ => null,
    };

    /// <summary>From where f stops changing to where exp(−2ξ·gap) has ended it.</summary>
    /// <param name="isSlowAtZero">Whether f may near its static limit as slowly as 1/ln ξ, as between conductors in the open plane.</param>
    public double[] Frequencies(Scene scene, (double Narrowest, double Widest) gaps, bool isSlowAtZero)
    {
        var highest = (Tune.Get("high", 2.7) + Math.Log(1 / Range) / 2) / gaps.Narrowest;
        var lowest = (isSlowAtZero ? Range : Tune.Get("low", 0.5) * Math.Sqrt(Range)) / gaps.Widest;
        return FrequencyNodes.For(lowest / Index(lowest), highest / Index(highest), Math.Sqrt(Range * Tolerance));

        double Index(double frequency) => Math.Sqrt(scene.Medium.Epsilon(Units.EnergyEv(frequency, scene.LengthUnitNm)) * scene.Medium.Permeability);
    }

    /// <summary>
    /// By how many factors of e the weight in time must fall at each frequency. Low ones carry less of the force. At the highest
    /// f is small, and must still stand clear of what is cut off.
    /// </summary>
    public double[] Decays(double[] frequencies, double gap) => Array.ConvertAll(frequencies, frequency =>
        Math.Max(3, Math.Log(Math.Min(1, 2 * frequency * gap) / RunTime) + Tune.Get("top", 0.8) * Math.Log(1 / Range) * frequency / frequencies[^1]));

    /// <summary>Between stress points, over the length on which the stress changes. The rule's error goes as exp(−2π/spacing).</summary>
    public double SourceSpacing() => Tune.Get("spacing", 1) * 2 * Math.PI / Math.Log(1 / Sources);
}
