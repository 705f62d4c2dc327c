using System.Runtime.CompilerServices;
using Casimir.Fdtd.Algebra;
using Casimir.Materials;

namespace Casimir.Fdtd.Stepping;

/// <summary>
/// A ratio of quadratics in the delay q, as a recurrence in time: y = Direct·u + Output, where Output depends on earlier
/// fields only. An oscillator's current is of this form.
/// </summary>
internal readonly record struct Biquad(double Direct, double B1, double B2, double A1, double A2)
{
    public static Biquad Of(double gain, Quadratic top, Quadratic bottom)
    {
        var (direct, a1, a2) = (gain * top.A0 / bottom.A0, bottom.A1 / bottom.A0, bottom.A2 / bottom.A0);
        return new(direct, gain * top.A1 / bottom.A0 - direct * a1, gain * top.A2 / bottom.A0 - direct * a2, a1, a2);
    }

    /// <summary>The term weight·ξ²/(resonance² + ξ²) of ξ²ε. It takes σ as its damping, since ξ² does.</summary>
    public static Biquad Of(Oscillator oscillator, Band band) =>
        Of(oscillator.Weight, band.Numerator, band.Numerator.Plus(oscillator.ResonanceSquared, band.Denominator));

    /// <summary>The summed output of several for this step's field, which they then take in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe T Drive<T>(ReadOnlySpan<Biquad> biquads, T field, T* states)
        where T : unmanaged, ILanes<T>
    {
        T sum = default;
        foreach (ref readonly var biquad in biquads)
        {
            sum = T.MultiplyAdd(biquad.Direct, field, T.Add(*states, sum));
            biquad.Advance(field, states);
            states += 2;
        }

        return sum;
    }

    /// <summary>Takes in this step's field. <paramref name="state"/> holds two values, of which the first is the next Output.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Advance<T>(T field, T* state)
        where T : unmanaged, ILanes<T>
    {
        var output = state[0];
        state[0] = T.MultiplyAdd(B1, field, T.MultiplyAdd(-A1, output, state[1]));
        state[1] = T.MultiplyAdd(B2, field, T.Scale(-A2, output));
    }
}
