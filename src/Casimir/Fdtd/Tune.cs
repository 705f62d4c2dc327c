namespace Casimir.Fdtd;

internal static class Tune
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double> Known = new();
    public static readonly double Encroach = Get("enc", 0.25);
    public static double Get(string name, double value) => Known.GetOrAdd(name, static (n, v) => Environment.GetEnvironmentVariable("T_" + n) is { } s ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : v, value);
}
