namespace CasimirWeb.Tests.Fixtures;

/// <summary>Waits for a state and never for a time. The deadline is there only so that a broken test ends.</summary>
public static class Eventually
{
    public static readonly TimeSpan Deadline = TimeSpan.FromMinutes(3);

    public static async Task<T> GetAsync<T>(Func<Task<T>> read, Func<T, bool> until)
    {
        var end = DateTime.UtcNow + Deadline;
        for (var pause = 10; ; pause = Math.Min(200, pause + 5))
        {
            var value = await read();
            if (until(value))
            {
                return value;
            }

            if (DateTime.UtcNow > end)
            {
                throw new TimeoutException($"The awaited state never came. The last was: {value}");
            }

            await Task.Delay(pause);
        }
    }

    public static Task HoldsAsync(Func<bool> condition) => GetAsync(() => Task.FromResult(condition()), holds => holds);
}
