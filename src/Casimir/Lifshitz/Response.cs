namespace Casimir.Lifshitz;

/// <summary>
/// How a layer carries one polarisation at one frequency. A wave of transverse number k decays as exp(−κx), with
/// κ² = Stretch · k² + Cutoff, and has the admittance κ / Stiffness.
/// </summary>
/// <param name="Stiffness">µ or ε. For a perfect metal it is 0 or ∞.</param>
internal readonly record struct Response(double Stretch, double Cutoff, double Stiffness)
{
    public bool IsMirror => Stiffness is 0 or double.PositiveInfinity;

    public double Decay(double kSquared) => Math.Sqrt(Stretch * kSquared + Cutoff);
}
