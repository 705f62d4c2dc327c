using System.Diagnostics;
using Casimir.Solving;
using Casimir.Studies;

namespace Benchmarks.Physics;

internal static class Timing
{
    /// <summary>
    /// The median CPU time of the whole process, garbage collection included, for one point and its force at each temperature.
    /// It runs on one core, after the code has been warmed for three times as long as it is then timed.
    /// </summary>
    public static (Solution Solution, double Seconds) Warm(SolveRequest request, Method method = Method.Fdtd, double seconds = 2) => OnCores(1, () =>
    {
        Solution solution = null;
        var times = new List<double>();
        for (var pass = 0; pass < 4; pass++)
        {
            times.Clear();
            for (var clock = Stopwatch.StartNew(); times.Count == 0 || clock.Elapsed.TotalSeconds < seconds;)
            {
                var start = Environment.CpuUsage.TotalTime;
                solution = Solver.Solve(request, method);
                _ = request.TemperaturesK.Count(kelvin => solution.ForceAt(kelvin, request.Tolerance).Converged);
                times.Add((Environment.CpuUsage.TotalTime - start).TotalSeconds);
            }
        }

        return (solution, times.Order().ElementAt(times.Count / 2));
    });

    public static double WallSeconds(Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }

    public static T OnCores<T>(int cores, Func<T> work)
    {
        (var before, CpuBudget.Cores) = (CpuBudget.Cores, cores);
        try
        {
            return work();
        }
        finally
        {
            CpuBudget.Cores = before;
        }
    }
}
