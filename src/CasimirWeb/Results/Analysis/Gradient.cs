using CasimirWeb.Charts;

namespace CasimirWeb.Results.Analysis;

/// <summary>The slope of a curve that is known at a few points, each with its error.</summary>
internal static class Gradient
{
    /// <summary>Fewer points give a slope but no idea of its error.</summary>
    public const int FewestPoints = 3;

    private const int Stencil = 5;

    /// <summary>
    /// Differentiates the polynomial through the nearest points. The error is the points' own, at its worst, plus the change
    /// from dropping the farthest of them. A Casimir force is nearly a power law, so logarithmic axes are tried too, and so
    /// are wider spacings, which tame the points' errors in a dense sweep. The least error wins.
    /// </summary>
    /// <param name="curve">With rising X and no gaps.</param>
    public static IReadOnlyList<ChartPoint> Of(IReadOnlyList<ChartPoint> curve) => curve.Count < FewestPoints
        ? []
        : [.. Enumerable.Range(0, curve.Count).Select(index => Candidates(curve, index).MinBy(slope => slope.Error))];

    private static IEnumerable<ChartPoint> Candidates(IReadOnlyList<ChartPoint> curve, int index)
    {
        var (at, best) = (curve[index], double.PositiveInfinity);
        for (var stride = 1; stride == 1 || stride * Stencil <= curve.Count; stride *= 2)
        {
            var near = Nearest(curve, index, stride);
            var slope = Slope(near);
            if (near.All(point => point.X > 0 && Math.Sign(at.Y) * point.Y > 2 * point.Error))
            {
                var power = Slope([.. near.Select(point => new ChartPoint(Math.Log(point.X), Math.Log(Math.Abs(point.Y)), point.Error / Math.Abs(point.Y)))]);
                var error = (Math.Abs(at.Y) * power.Error + Math.Abs(power.Value) * at.Error) / at.X;
                slope = error < slope.Error ? (power.Value * at.Y / at.X, error) : slope;
            }

            // Once the error rises the spacing is past the curve's own scale, where a small estimate would be luck.
            if (slope.Error >= best)
            {
                yield break;
            }

            best = slope.Error;
            yield return at with { Y = slope.Value, Error = slope.Error, IsDoubtful = near.Any(point => point.IsDoubtful) };
        }
    }

    /// <summary>The point itself, and then its neighbours from near to far.</summary>
    private static ChartPoint[] Nearest(IReadOnlyList<ChartPoint> curve, int index, int stride) =>
        [.. Enumerable.Range(0, 2 * Stencil)
            .Select(order => index + stride * ((order + 1) / 2) * (order % 2 == 0 ? 1 : -1))
            .Where(neighbour => neighbour >= 0 && neighbour < curve.Count)
            .Take(Stencil)
            .Select(neighbour => curve[neighbour])];

    private static (double Value, double Error) Slope(ChartPoint[] near)
    {
        var (value, noise) = Lagrange(near);
        var lower = Lagrange(near[..^1]).Value;
        var otherLower = Lagrange([.. near[..^2], near[^1]]).Value;
        return (value, noise + Math.Max(Math.Abs(value - lower), Math.Abs(value - otherLower)));
    }

    /// <summary>The derivative at the first point, and the most that the points' errors can move it.</summary>
    private static (double Value, double Noise) Lagrange(ChartPoint[] near)
    {
        double value = 0, noise = 0, ownWeight = 0;
        for (var j = 1; j < near.Length; j++)
        {
            var weight = 1 / (near[j].X - near[0].X);
            for (var m = 1; m < near.Length; m++)
            {
                weight *= m == j ? 1 : (near[0].X - near[m].X) / (near[j].X - near[m].X);
            }

            value += weight * (near[j].Y - near[0].Y);
            noise += Math.Abs(weight) * near[j].Error;
            ownWeight -= weight;
        }

        return (value, noise + Math.Abs(ownWeight) * near[0].Error);
    }
}
