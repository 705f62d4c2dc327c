using Casimir.Geometry;
using Casimir.Solving;
using Casimir.Studies;
using Casimir.Tests.Fdtd;

namespace Benchmarks.Physics;

/// <summary>How the piston's cost at 1% grows.</summary>
internal static class Growth
{
    public static void Run()
    {
        // The runtime takes some hundred points to finish optimising the code.
        Seconds(RandomBoxes.Piston(2), 300);
        var usual = Seconds(RandomBoxes.Piston(2), 300);
        Report.AtMost("200 temperatures over one", Seconds(RandomBoxes.Piston(2), [.. Enumerable.Range(1, 200).Select(step => 30.0 * step)]) / usual, "times", 1.2);
        Report.Figure("d = 20 over d = 2", Seconds(RandomBoxes.Piston(20), 300) / usual, "times");
        Report.Figure("gap 0.1 over gap 1", Seconds(RandomBoxes.Piston(2, gap: 0.1), 300) / usual, "times");

        var (one, two) = (Sweep(25, cores: 1), Sweep(25, cores: 2));
        Report.Figure("25 points on two cores", two, "s");
        Report.AtLeast("25 points: two cores against one", one / two, "times", 1.7);
        Report.Figure("250 points over 25", Sweep(250, cores: 2) / two, "times");
    }

    private static double Seconds(Scene scene, params double[] temperatures) => Timing.Warm(new(scene, temperatures, 0.01)).Seconds;

    private static double Sweep(int points, int cores)
    {
        var study = StudyJson.Read(Portal.RunningPortal.Piston(points)).OrThrow();
        return Timing.OnCores(cores, () => Enumerable.Range(0, points > 100 ? 1 : 5).Min(_ => Timing.WallSeconds(() => Solver.Solve(study))));
    }
}
