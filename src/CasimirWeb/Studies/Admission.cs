using Casimir.Studies;
using CasimirWeb.Hosting;
using CasimirWeb.Jobs;

namespace CasimirWeb.Studies;

/// <param name="Duration">With all the workers' cores to itself.</param>
public sealed record Forecast(IReadOnlyList<Problem> Problems, double CpuSeconds, TimeSpan Duration, long MemoryBytes);

/// <summary>Weighs a study against what the workers can give.</summary>
internal sealed class Admission(PortalSettings settings, PointQueue queue)
{
    private const int PreviewSamples = 5;

    /// <summary>From a few of the points, so that it is quick enough to follow a form.</summary>
    public async Task<Forecast> PreviewAsync(Study study)
    {
        var cost = await WeighAsync(study, PreviewSamples);
        var seconds = cost.CpuSeconds / Math.Max(1, (await queue.OutlookAsync()).Cores);
        return new(cost.Problems, cost.CpuSeconds, TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue)), cost.MemoryBytes);
    }

    public async Task<StudyCost> WeighAsync(Study study, int samples = int.MaxValue)
    {
        var workers = await queue.OutlookAsync();
        var memory = workers.Cores > 0 ? workers.LargestMemory : settings.MemoryBytes;
        return await Task.Run(() => StudyCost.Of(study, memory, settings.Limits.StudyCpuHours, samples));
    }
}
