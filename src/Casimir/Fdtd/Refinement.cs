using Casimir.Convergence;
using Casimir.Fdtd.Grids;
using Casimir.Fdtd.Layouts;
using Casimir.Solving;
using Casimir.Thermal;

namespace Casimir.Fdtd;

/// <summary>Runs finer and finer grids, and tightens the plan where that is what falls short, until the tolerance holds at every temperature.</summary>
internal sealed class Refinement(SolveRequest request, Reduction reduction, CancellationToken cancellation)
{
    /// <summary>No single grid is started that would cost more than this.</summary>
    public static readonly CostEstimate Limit = new(CpuSeconds: 1500, MemoryBytes: 4L << 30);

    /// <summary>The fewest grids whose extrapolation can be checked.</summary>
    private const int FewestGrids = 3;

    private const int MostReplans = 6;

    /// <summary>Errors that no finer grid can shrink may take this share of the tolerance.</summary>
    private const double PlanShare = 0.6;

    private static readonly int[] Ladder = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];

    private List<Level> levels = [];
    private int replans;
    private double reported;

    /// <summary>Names the part of the spectrum that a source adds to.</summary>
    public Func<Family, Dipole, string> ChannelOf { get; init; } = (family, _) => family.Channel;

    /// <summary>The grids that a tolerance usually takes.</summary>
    public static int[] UsualGrids(double tolerance) => Ladder[FirstRung(tolerance)..(FirstRung(tolerance) + FewestGrids)];

    public Solution Solve()
    {
        (var plan, replans, levels) = Checkpoint.Read(request) ?? (Plan.For(request.Tolerance), 0, []);
        var setup = new Setup(reduction, plan, cancellation);
        while (true)
        {
            if (levels.Count > 0)
            {
                var worst = Worst(Extrapolated(setup));
                if (worst.Converged && levels.Count >= FewestGrids)
                {
                    return Finished(setup);
                }

                if (Replan(setup.Plan, worst) is { } tighter)
                {
                    (setup, levels) = (new(reduction, tighter, cancellation), []);
                    replans++;
                }
                else if (levels.Count >= FewestGrids && Obstacle(setup, worst) is { } obstacle)
                {
                    return Finished(setup) with { Shortfall = $"{worst.Reason} {obstacle}" };
                }
            }

            RunNextGrid(setup);
        }
    }

    private static int FirstRung(double tolerance) => (int)Math.Clamp(Math.Log10(Tune.Get("rung", 0.03) / tolerance), 0, 3);

    private static CostEstimate CostOf(Setup setup, int subdivisions) => new(
        setup.Layouts.Sum(layout => layout.Workload.At(subdivisions).CpuSeconds),
        setup.Layouts.Sum(layout => layout.Workload.At(subdivisions).MemoryBytes));

    private static double ShareOf(ForceResult result, Func<string, bool> isCounted) =>
        result.Budget.Where(share => isCounted(share.Cause)).Sum(share => share.Error.Length) / result.Budget.Sum(share => share.Error.Length) * result.RelativeError;

    private int NextRung => FirstRung(request.Tolerance) + levels.Count;

    private void RunNextGrid(Setup setup)
    {
        var subdivisions = Ladder[NextRung];
        var run = new GridRun(setup, subdivisions) { ChannelOf = ChannelOf };
        var stage = FormattableString.Invariant($"grid {levels.Count + 1}, {run.Unknowns:N0} unknowns");
        var (done, cost) = (levels.Sum(level => CostOf(setup, level.Subdivisions).CpuSeconds), CostOf(setup, subdivisions).CpuSeconds);
        var total = Math.Max(done + 1.1 * cost, UsualGrids(request.Tolerance).Sum(grid => CostOf(setup, grid).CpuSeconds));
        levels.Add(new(subdivisions, run.Unknowns, run.Compute(share => Report((done + share * cost) / total, stage), cancellation)));

        // A point that is over in a moment has nothing worth keeping or showing.
        if (request.Progress is not null && total > 0.5)
        {
            request.Progress(new(reported, stage, levels.Count > 1 ? Finished(setup) : null, Checkpoint.Write(request, setup.Plan, replans, levels)));
        }
    }

    private void Report(double fraction, string stage)
    {
        if (fraction > reported + 0.002)
        {
            request.Progress?.Invoke(new(reported = Math.Min(fraction, 1), stage));
        }
    }

    private Solution SolutionOf(Setup setup, Spectrum spectrum) => new(request.Scene.Space, request.Scene.LengthUnitNm, setup.Completed(spectrum));

    private Solution Extrapolated(Setup setup) =>
        SolutionOf(setup, levels.Count == 1 ? levels[0].Spectrum : Richardson.Extrapolate(levels, setup.Layouts.Min(layout => layout.Orders)));

    private Solution Finished(Setup setup) => Extrapolated(setup) with
    {
        Refinements = levels.ConvertAll(level => new RefinementStep(
            setup.Layouts.Min(layout => layout.CellSize) / level.Subdivisions,
            level.Unknowns,
            SolutionOf(setup, level.Spectrum).ForceAt(request.TemperaturesK[0], request.Tolerance).Force)),
    };

    private ForceResult Worst(Solution solution) =>
        request.TemperaturesK.Select(kelvin => solution.ForceAt(kelvin, request.Tolerance)).MaxBy(result => result.RelativeError)!;

    /// <summary>On the coarsest grid noise passes for every kind of error, so there only a gross excess counts.</summary>
    private Plan? Replan(Plan plan, ForceResult worst)
    {
        var causes = worst.Budget.Select(share => share.Cause).Where(cause => plan.Tightened(cause, 1) is not null).ToList();
        var allowed = request.Tolerance * (levels.Count == 1 ? 3 : PlanShare);
        if (replans == MostReplans || !(ShareOf(worst, causes.Contains) > allowed))
        {
            return null;
        }

        foreach (var cause in causes)
        {
            var excess = ShareOf(worst, cause.Equals) / (request.Tolerance * PlanShare / 4);
            plan = excess > 1 ? plan.Tightened(cause, Math.Clamp(2 * excess, 3, 100))! : plan;
        }

        return plan;
    }

    /// <summary>Why no finer grid is run, or null if one should be.</summary>
    private string? Obstacle(Setup setup, ForceResult worst)
    {
        if (ShareOf(worst, cause => cause is not (Richardson.Cause or Plan.SkinCause)) > request.Tolerance && replans == MostReplans)
        {
            return "A finer grid would not help.";
        }

        var cost = NextRung < Ladder.Length ? CostOf(setup, Ladder[NextRung]) : null;
        return cost is not null && cost.CpuSeconds <= Limit.CpuSeconds && cost.MemoryBytes <= Limit.MemoryBytes
            ? null
            : "A finer grid would take too much time or memory.";
    }
}
