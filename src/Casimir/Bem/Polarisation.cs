using System.Runtime.CompilerServices;

namespace Casimir.Bem;

/// <summary>The Galerkin matrix of one polarisation at one frequency. The unknowns of the measured bodies come last.</summary>
internal sealed class Polarisation : IDisposable
{
    private const int None = -1;

    // So large that what it leaves of a net charge is below the rounding that it causes.
    private const double ChargePenalty = 3e8;

    private readonly int[][] unknowns;
    private readonly double currentWeight;
    private readonly SymmetricMatrix matrix;
    private readonly int size;

    /// <param name="panels">All panels.</param>
    /// <param name="kept">The indices of those that count at this frequency, rising.</param>
    /// <param name="currentWeight">ξ² for TE currents, which are continuous and vanish where a surface is cut off. Zero for charges alone.</param>
    public Polarisation(Panel[] panels, List<int> kept, double currentWeight)
    {
        this.currentWeight = currentWeight;
        unknowns = new int[panels.Length][];
        kept.ForEach(panel => unknowns[panel] = [.. Enumerable.Repeat(None, panels[panel].Order + 1)]);
        var others = Number(panels, kept.Where(panel => !panels[panel].IsMeasured), 0);
        size = Number(panels, kept.Where(panel => panels[panel].IsMeasured), others);
        matrix = new(size, size - others);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int first, int second, in Block charges, in Block currents)
    {
        var (rows, columns) = (unknowns[first], unknowns[second]);
        for (var a = 0; a < rows.Length; a++)
        {
            var values = charges[a] + currentWeight * currents[a];
            for (var b = 0; b < columns.Length && rows[a] != None; b++)
            {
                // The triangle takes each pair of unknowns once. A panel with itself gives each twice, and a ramp that
                // two panels share meets itself in both orders.
                if (columns[b] != None)
                {
                    matrix[rows[a], columns[b]] += (first == second ? 0.5 : 1) * (rows[a] == columns[b] ? 2 : 1) * values[b];
                }
            }
        }
    }

    /// <summary>Forbids a net charge on these panels together. Only the constant shape, in lane 1, carries any.</summary>
    public void HoldNeutral(int[] panels)
    {
        for (var i = 0; i < panels.Length; i++)
        {
            foreach (var other in panels.AsSpan(i))
            {
                matrix[unknowns[panels[i]][1], unknowns[other][1]] += ChargePenalty;
            }
        }
    }

    /// <summary>Raises the diagonal by a share of itself, and puts a one in each row that only pads the matrix.</summary>
    public void Stiffen(double share)
    {
        for (var i = 0; i < size; i++)
        {
            matrix[i, i] = matrix[i, i] == 0 ? 1 : (1 + share) * matrix[i, i];
        }
    }

    public bool TryInvert(CancellationToken cancellation) => matrix.TryInvert(cancellation);

    /// <summary>The share of a pair of panels across the gap in Tr(M⁻¹ ∂M), given their block of ∂M.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Trace(int other, int measured, in Block charges, in Block currents)
    {
        var (rows, columns) = (unknowns[other], unknowns[measured]);
        var sum = 0.0;
        for (var a = 0; a < rows.Length; a++)
        {
            var values = charges[a] + currentWeight * currents[a];
            for (var b = 0; b < columns.Length && rows[a] != None; b++)
            {
                sum += columns[b] == None ? 0 : matrix.Inverse(rows[a], columns[b]) * values[b];
            }
        }

        return 2 * sum;
    }

    public void Dispose() => matrix.Dispose();

    /// <returns>The next free number, after padding.</returns>
    private int Number(Panel[] panels, IEnumerable<int> side, int next)
    {
        foreach (var panel in side)
        {
            var own = unknowns[panel];
            if (currentWeight == 0)
            {
                own[1] = next++;
            }
            else if (panels[panel].Next is { } following && unknowns[following] is not null)
            {
                own[1] = unknowns[following][0] = next++;
            }

            for (var shape = 2; shape < own.Length; shape++)
            {
                own[shape] = next++;
            }
        }

        return (next + SymmetricMatrix.Granule - 1) / SymmetricMatrix.Granule * SymmetricMatrix.Granule;
    }
}
