namespace Casimir.Fdtd.Stepping;

/// <summary>Items sorted by the line of the grid that they belong to, and otherwise in their given order.</summary>
internal sealed class ByLine<T>
{
    private readonly int[] starts;
    private readonly T[] items;

    public ByLine(int lines, IEnumerable<T> source, Func<T, int> lineOf)
    {
        T[] given = [.. source];
        var owners = Array.ConvertAll(given, item => lineOf(item));
        (starts, items) = (new int[lines + 2], new T[given.Length]);
        foreach (var line in owners)
        {
            Longest = Math.Max(Longest, ++starts[line + 2]);
        }

        for (var line = 2; line < starts.Length; line++)
        {
            starts[line] += starts[line - 1];
        }

        for (var i = 0; i < given.Length; i++)
        {
            items[starts[owners[i] + 1]++] = given[i];
        }
    }

    public int Longest { get; }

    public ReadOnlySpan<T> this[int line] => items.AsSpan(starts[line], starts[line + 1] - starts[line]);
}
