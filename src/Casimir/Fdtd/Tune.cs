namespace Casimir.Fdtd;

internal static class Tune
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double> Known = new();
    public static readonly double Encroach = Get("enc", 0.25);
    public static readonly System.Collections.Concurrent.ConcurrentDictionary<string, (double, int)> Times = new();
    public static Timer Time(string name) => new(name, Solving.ThreadClock.Seconds);
    public readonly record struct Timer(string Name, double Start) : IDisposable { public void Dispose() { var t = Solving.ThreadClock.Seconds - Start; Times.AddOrUpdate(Name, (t, 1), (_, o) => (o.Item1 + t, o.Item2 + 1)); } }
    public static double Get(string name, double value) => Known.GetOrAdd(name, static (n, v) => Environment.GetEnvironmentVariable("T_" + n) is { } s ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : v, value);
}
