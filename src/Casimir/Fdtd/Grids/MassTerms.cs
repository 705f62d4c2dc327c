using Casimir.Fdtd.Algebra;
using Casimir.Materials;

namespace Casimir.Fdtd.Grids;

/// <summary>Collects one mass matrix for each distinct permittivity.</summary>
internal sealed class MassTerms(SparsePattern pattern)
{
    private (Material? Material, int Axis, double[] Values) last = (null, 0, []);

    public List<MassTerm> All { get; } = [];

    public double[] Of(Material material, int axis)
    {
        axis = material.Axes.Count == 1 ? 0 : axis;
        if (!ReferenceEquals(material, last.Material) || axis != last.Axis)
        {
            last = (material, axis, Find(material, axis).Matrix.Values);
        }

        return last.Values;
    }

    private MassTerm Find(Material material, int axis)
    {
        var term = All.Find(term => term.Axis == axis && term.Material.ActsLike(material));
        if (term is null)
        {
            All.Add(term = new(material, axis, new(pattern)));
        }

        return term;
    }
}
