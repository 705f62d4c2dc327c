using Casimir.Geometry;
using Casimir.Solving;
using Casimir.Thermal;

namespace Casimir.Tests.Thermal;

/// <summary>Solutions made from a known f(ξ), with forces read back in natural units.</summary>
internal static class Spectra
{
    private const double UnitNm = 1000;

    public static Solution Sample(Func<double, double> f, double tolerance, double lowest = 1e-4, double highest = 12)
    {
        var nodes = FrequencyNodes.For(lowest, highest, tolerance);
        return Of(new(nodes, [Curve(Spectrum.Whole, nodes, f)], []));
    }

    public static Solution Of(Spectrum spectrum) => new(Space.TwoD, UnitNm, spectrum);

    public static SpectrumCurve Curve(string name, IReadOnlyList<double> nodes, Func<double, double> f) =>
        new(name, new(f(0)), [.. nodes.Select(xi => new Vec3(f(xi)))]);

    public static ForceResult At(Solution solution, double temperature, double tolerance = 0.01) =>
        solution.ForceAt(Units.Kelvin(temperature, UnitNm), tolerance);

    public static double Natural(Vec3 force) => force.X / Units.ForceScale(Space.TwoD, UnitNm);

    public static double DirectSum(Func<double, double> f, double temperature)
    {
        var (spacing, sum) = (2 * Math.PI * temperature, f(0) / 2);
        for (var n = 1; n < 4 || n * spacing < 40; n++)
        {
            sum += f(n * spacing);
        }

        return spacing * sum;
    }
}
