using Casimir.Fdtd.Layouts;
using Casimir.Geometry;
using Casimir.Thermal;

namespace Casimir.Fdtd;

/// <summary>One point under one plan: its frequencies, its materials, and its layouts, whose forces add up.</summary>
internal sealed class Setup
{
    public Setup(Reduction reduction, Plan plan, CancellationToken cancellation)
    {
        (Scene, Plan, Gap) = (reduction.Scene, plan, reduction.Arenas.Max(arena => arena.Gap));
        var isOpenPlane = Scene.Space == Space.TwoD && reduction.Arenas.Any(arena => arena.Domain.Walls == Grids.Sides.None);
        Frequencies = plan.Frequencies(Scene, (reduction.Arenas.Min(arena => arena.Gap), Gap), isOpenPlane || Scene.Space == Space.OneD);
        Matter = new(Scene, Frequencies, plan.Fit);
        var reach = Math.Max(3 / Frequencies[0], 5 * reduction.Arenas[0].Extent.Size.Length / Math.Sqrt(plan.Range));
        Layouts = [.. reduction.Arenas.Select(Layout (arena) => arena.Scene.Dimensions switch
        {
            1 => new StackLayout(Scene, Gap, plan, Stress.StressPoint.RadiusShare),
            _ => new SectionLayout(arena.Within(reach), reduction.IsMeridian, plan, cancellation),
        })];
    }

    public Scene Scene { get; }

    public Plan Plan { get; }

    /// <summary>The widest of the layouts' gaps.</summary>
    public double Gap { get; }

    public double[] Frequencies { get; }

    public Matter Matter { get; }

    public IReadOnlyList<Layout> Layouts { get; }

    /// <summary>From what the grids give to the spectrum of the scene's own space.</summary>
    public Spectrum Completed(Spectrum spectrum) => Scene.Space == Space.Extruded && SectionLayout.IsScalar(Scene) ? Transverse.Integrate(spectrum) : spectrum;
}
