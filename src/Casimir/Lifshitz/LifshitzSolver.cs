using Casimir.Geometry;
using Casimir.Solving;

namespace Casimir.Lifshitz;

/// <summary>The closed formula for any stack of flat layers.</summary>
internal sealed class LifshitzSolver : ISolver
{
    private const double SecondsForEachLayerAndGap = 3e-4;

    public string? Objection(Scene scene)
    {
        if (scene.Space is not (Space.OneD or Space.Planar))
        {
            return "The Lifshitz formula is for flat plates, in the spaces 1d and planar. Choose another method.";
        }

        if (scene.Medium.IsPerfectMetal)
        {
            return "The medium cannot be a perfect metal.";
        }

        var biaxial = Layers.Of(scene).FirstOrDefault(layer => scene.MaterialOf(layer.Body) is var material && material.Along(1) != material.Along(2));
        if (scene.Space == Space.Planar && biaxial is not null)
        {
            var owner = biaxial.Body == Scene.NoBody ? "The medium" : $"\"{scene.Bodies[biaxial.Body].Name}\"";
            return $"{owner} has different ε along y and z, which mixes the polarisations. The Lifshitz method takes anisotropy only about x, across the plates.";
        }

        return null;
    }

    public CostEstimate Estimate(SolveRequest request)
    {
        var stack = Stack.Of(request.Scene);
        return new(SecondsForEachLayerAndGap * stack.Materials.Length * Math.Max(1, stack.Gaps.Count), MemoryBytes: 1 << 20);
    }

    public Solution Solve(SolveRequest request, CancellationToken cancellation) =>
        new StackSpectrum(request, [Stack.Of(request.Scene)], cancellation).Solve();
}
