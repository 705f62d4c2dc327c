using System.Text.Json;
using Casimir.Solving;
using Casimir.Studies;
using CasimirWeb.Hosting;

namespace CasimirWeb.Studies;

/// <summary>What the points of a study are expected to take, or why the study cannot be run here.</summary>
internal sealed record StudyCost(IReadOnlyList<CostEstimate> Points, IReadOnlyList<Problem> Problems)
{
    public double CpuSeconds => Points.Sum(point => point.CpuSeconds);

    public long MemoryBytes => Points.Select(point => point.MemoryBytes).DefaultIfEmpty().Max();

    /// <param name="samples">Only so many points are looked at, evenly spread, and each stands for its neighbours.</param>
    public static StudyCost Of(Study study, long memoryBytes, double cpuHours, int samples = int.MaxValue)
    {
        // What is built in code has not been through the reader, and what is stored must read back.
        var problems = StudyJson.Read(JsonSerializer.SerializeToElement(StudyJson.ToNode(study))).Problems;
        if (problems.Count > 0 || (problems = StudyValidator.Check(study)).Count > 0)
        {
            return new([], problems);
        }

        var count = study.PointCount;
        var estimates = new CostEstimate[Math.Min(samples, count)];
        for (var sample = 0; sample < estimates.Length; sample++)
        {
            var index = Rescale(sample, estimates.Length, count);
            var request = new SolveRequest(study.SceneAt(index), study.TemperaturesK, study.Tolerance);
            if (Solver.Objection(request.Scene, study.Method) is { } objection)
            {
                return new([], [new("method", objection + At(study, index))]);
            }

            estimates[sample] = Solver.Estimate(request, study.Method);
        }

        var cost = new StudyCost([.. Enumerable.Range(0, count).Select(index => estimates[Rescale(index, count, estimates.Length)])], []);
        return cost.MemoryBytes <= memoryBytes && cost.CpuSeconds <= cpuHours * 3600
            ? cost
            : cost with { Problems = [cost.TooLarge(study, memoryBytes, cpuHours)] };
    }

    private static int Rescale(int index, int from, int to) => from == 1 ? 0 : (int)Math.Round(index * (to - 1.0) / (from - 1));

    private static string At(Study study, int index) =>
        study.PointCount == 1 ? "" : $" (At {string.Join(", ", study.ParametersAt(index).Select(parameter => $"{parameter.Key} = {parameter.Value}"))}.)";

    private Problem TooLarge(Study study, long memoryBytes, double cpuHours)
    {
        var largest = Points.Index().MaxBy(point => (point.Item.MemoryBytes, point.Item.CpuSeconds)).Index;
        var scene = study.SceneAt(largest);
        var remedies = new List<string>();
        if (Array.Find([0.001, 0.003, 0.01, 0.03, 0.1], Fits) is > 0 and var tolerance)
        {
            remedies.Add($"a tolerance of {tolerance}");
        }

        if (MemoryBytes <= memoryBytes && Math.Floor(study.PointCount * cpuHours * 3600 / CpuSeconds) is >= 1 and var points)
        {
            remedies.Add($"at most {points:N0} sweep points");
        }

        var wayOut = remedies.Count > 0
            ? $"It would fit with {string.Join(", or with ", remedies)}."
            : "Widen the narrowest gap, or make the bodies smaller beside it" + (study.Space == Casimir.Geometry.Space.ThreeD
                ? "; bodies that share the z axis cost far less, and for a very large sphere \"planar\" gives the proximity-force estimate."
                : ".");
        return new("tolerance", $"This study needs about {Amounts.Bytes(MemoryBytes)} of memory and {Amounts.Time(CpuSeconds)} of CPU time, "
            + $"and at most {Amounts.Bytes(memoryBytes)} and {Amounts.Time(cpuHours * 3600)} can be given. {wayOut}");

        bool Fits(double looser) =>
            looser > study.Tolerance && Solver.Estimate(new(scene, study.TemperaturesK, looser), study.Method) is var estimate
            && estimate.MemoryBytes <= memoryBytes && CpuSeconds * estimate.CpuSeconds / Points[largest].CpuSeconds <= cpuHours * 3600;
    }
}
