using Casimir.Geometry;
using Casimir.Thermal;

namespace Casimir.Fdtd.Meshing;

/// <summary>How deep the fields that carry the force reach into each body, and the cells that this calls for.</summary>
internal sealed class Skin(Scene scene, double gap, double tolerance)
{
    private const double DepthsPerCell = 2.5;

    /// <summary>Of the gap. A skin much thinner than this matters too little to be worth its cells.</summary>
    private double FinestShare => Math.Sqrt(tolerance) / 4;

    /// <summary>Infinite for perfect metal, which has no field inside to resolve.</summary>
    public double CellSize(int body) => Math.Max(DepthsPerCell * Depth(body), FinestShare * gap);

    /// <summary>
    /// The share of the force that is lost where cells stay thicker than the skin. A penetration δ on one side changes the force by
    /// 3δ/gap at most, and a cell of size h lets through δ/√(1 + h²/4δ²) of it.
    /// </summary>
    public double Unresolved(int subdivisions) => Enumerable.Range(0, scene.Bodies.Count)
        .Where(body => CellSize(body) > DepthsPerCell * Depth(body))
        .Select(body => (Depth: Depth(body), Ratio: CellSize(body) / subdivisions / Depth(body)))
        .Where(skin => skin.Ratio > 1)
        .Select(skin => 6 * skin.Depth / gap * (1 - 1 / Math.Sqrt(1 + skin.Ratio * skin.Ratio / 4)))
        .DefaultIfEmpty()
        .Max();

    /// <summary>At the frequency c/gap. Infinite for the medium and for perfect metal.</summary>
    public double Depth(int body)
    {
        var material = scene.MaterialOf(body);
        if (!scene.IsSolid(body) || material.IsPerfectMetal)
        {
            return double.PositiveInfinity;
        }

        var frequency = 1 / gap;
        var epsilon = Enumerable.Range(0, 3).Max(axis => material.Epsilon(Units.EnergyEv(frequency, scene.LengthUnitNm), axis));
        return 1 / (frequency * Math.Sqrt(epsilon * material.Permeability));
    }
}
