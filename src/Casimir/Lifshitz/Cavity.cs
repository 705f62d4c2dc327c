namespace Casimir.Lifshitz;

/// <summary>One polarisation at one frequency in a gap of the medium between two stacks.</summary>
/// <param name="layers">The whole stack.</param>
/// <param name="thicknesses">Of each layer. The first and last are endless.</param>
/// <param name="gap">The index of the gap.</param>
internal readonly ref struct Cavity(ReadOnlySpan<Response> layers, ReadOnlySpan<double> thicknesses, int gap)
{
    /// <summary>What lies this many decay lengths deep changes nothing in double precision.</summary>
    private const double Opaque = 20;

    private const double CoarsestStep = 0.5;
    private const double FinestStep = 1.0 / 64;

    private readonly ReadOnlySpan<Response> layers = layers;
    private readonly ReadOnlySpan<double> thicknesses = thicknesses;

    /// <summary>
    /// The Lifshitz spectrum (1/π) ∫ dⁿk/(2π)ⁿ κ R/(1 − R), with R = r₁ r₂ exp(−2κa). It is positive where the two sides attract.
    /// </summary>
    /// <param name="transverse">n, the number of directions along the plates in which the field may vary.</param>
    /// <param name="tolerance">For the integral over k, relative to that of the integrand's size.</param>
    public (double Value, double Error) Attraction(int transverse, double tolerance)
    {
        if (transverse == 0)
        {
            return (Mode(0) / Math.PI, 0);
        }

        var step = CoarsestStep;
        var (value, size) = Trapezoid(transverse, 0, step);
        double change;
        do
        {
            var between = Trapezoid(transverse, step / 2, step);
            change = Math.Abs(between.Value - value) / 2;
            (value, size, step) = ((value + between.Value) / 2, (size + between.Size) / 2, step / 2);
        }
        while (change > tolerance * size && step > FinestStep);

        var measure = transverse == 1 ? 1 / (Math.PI * Math.PI) : 1 / (2 * Math.PI * Math.PI);
        return (measure * value, measure * change);
    }

    // k = k₀ exp(t − e^−t) spaces the points evenly in ln k, where skin depths and films make their features, and thins them
    // out quickly towards k = 0.
    private (double Value, double Size) Trapezoid(int transverse, double offset, double step)
    {
        var (medium, width) = (layers[gap], thicknesses[gap]);
        var scale = 0.02 / (width * Math.Sqrt(medium.Stretch));
        var lastDecay = medium.Decay(0) + Opaque / width;
        double sum = 0, size = 0;
        for (var t = offset - 3; ; t += step)
        {
            var squeeze = Math.Exp(-t);
            var k = scale * Math.Exp(t - squeeze);
            if (!(medium.Decay(k * k) < lastDecay))
            {
                return (step * sum, step * size);
            }

            var term = (transverse == 1 ? k : k * k) * (1 + squeeze) * Mode(k * k);
            sum += term;
            size += Math.Abs(term);
        }
    }

    // With r = p − q and p + q = 1, 1 − R is a sum of positive terms, which stays exact as ξ → 0 between good mirrors.
    private double Mode(double kSquared)
    {
        var decay = layers[gap].Decay(kSquared);
        var admittance = decay / layers[gap].Stiffness;
        var (p1, q1) = Shares(Load(gap - 1, -1, kSquared, 0) / admittance);
        var (p2, q2) = Shares(Load(gap + 1, 1, kSquared, 0) / admittance);
        var path = 2 * decay * thicknesses[gap];
        var survives = Math.Exp(-path);
        var lost = path < 1e-5 ? path * (1 - path / 2) : 1 - survives;
        return decay * (p1 - q1) * (p2 - q2) * survives / ((p1 * p2 + q1 * q2) * lost + (p1 * q2 + q1 * p2) * (1 + survives));
    }

    private static (double P, double Q) Shares(double ratio) => (1 / (1 + ratio), 1 / (1 + 1 / ratio));

    /// <summary>The admittance of everything from one layer outwards, as for a chain of transmission lines.</summary>
    private double Load(int index, int outwards, double kSquared, double depth)
    {
        var layer = layers[index];
        if (layer.IsMirror)
        {
            return 1 / layer.Stiffness;
        }

        var decay = layer.Decay(kSquared);
        var (own, path) = (decay / layer.Stiffness, decay * thicknesses[index]);
        if (depth + path > Opaque)
        {
            return own;
        }

        var (p, q) = Shares(Load(index + outwards, outwards, kSquared, depth + path) / own);
        var tanh = Math.Tanh(path);
        return own * (q + p * tanh) / (p + q * tanh);
    }
}
