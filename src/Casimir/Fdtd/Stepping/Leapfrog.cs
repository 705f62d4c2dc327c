using System.Runtime.CompilerServices;
using Casimir.Fdtd.Algebra;
using Casimir.Fdtd.Grids;

namespace Casimir.Fdtd.Stepping;

/// <summary>
/// The damped FDTD step, with H eliminated: M[(u⁺ − 2u + u⁻)/Δt² + σ(u⁺ − u⁻)/2Δt] + K u + oscillators' currents = s δₖ₀.
/// The masses must be diagonal.
/// </summary>
internal sealed unsafe class Leapfrog : Stepper
{
    /// <summary>Of the step at which the quickest mode would stop being stable.</summary>
    private const double Courant = 0.98;

    private readonly Band band;
    private readonly double[] gains;
    private readonly SparseMatrix update;
    private readonly Polarisation[] polarisations;

    public Leapfrog(FieldEquation equation, Func<MassTerm, Dispersion> dispersionOf, Band band)
    {
        this.band = band;
        var (inertia, pull) = (new double[equation.Size], new double[equation.Size]);
        var terms = new List<Polarisation>();
        foreach (var term in equation.Masses)
        {
            var dispersion = dispersionOf(term).Softened(band.TimeStep);
            var biquads = Array.ConvertAll(dispersion.Oscillators, oscillator => Biquad.Of(oscillator, band));
            var direct = biquads.Sum(biquad => biquad.Direct);
            for (var row = 0; row < equation.Size; row++)
            {
                inertia[row] += dispersion.Infinity * term.Matrix.Values[row];
                pull[row] += direct * term.Matrix.Values[row];
            }

            // A plasma term has no memory.
            var remembering = biquads.Where((_, i) => dispersion.Oscillators[i].ResonanceSquared > 0).ToArray();
            if (remembering.Length > 0)
            {
                terms.Add(new([.. Enumerable.Range(0, equation.Size).Where(row => term.Matrix.Values[row] > 0)], term.Matrix.Values, remembering));
            }
        }

        polarisations = [.. terms];
        var (next, now, _) = band.Numerator;
        gains = Array.ConvertAll(inertia, mass => mass > 0 ? 1 / (next * mass) : 0);
        update = equation.Stiffness.WithoutZeros();
        for (var row = 0; row < equation.Size; row++)
        {
            update.Values[update.Pattern.DiagonalSlot(row)] += pull[row] + now * inertia[row];
            for (var slot = update.Pattern.RowStarts[row]; slot < update.Pattern.RowStarts[row + 1]; slot++)
            {
                update.Values[slot] *= -gains[row];
            }
        }
    }

    public override int Samples => band.Steps + 2;

    /// <summary>A large grid is limited by memory traffic, so its batches are kept small enough to stay in the cache.</summary>
    protected override int MostLanes => update.Rows > 20_000 ? 2 * Lanes.Width : Lanes.Most;

    /// <summary>The longest stable step, from Gershgorin's bound on the quickest mode.</summary>
    public static double StableStep(FieldEquation equation)
    {
        var scales = new double[equation.Size];
        foreach (var term in equation.Masses)
        {
            var lightest = Math.Min(1, term.Material.Along(term.Axis).EpsilonInfinity);
            for (var row = 0; row < scales.Length; row++)
            {
                scales[row] += lightest * term.Matrix.Values[row];
            }
        }

        scales = Array.ConvertAll(scales, mass => mass > 0 ? 1 / Math.Sqrt(mass) : 0);
        var (pattern, values) = equation.Stiffness;
        var quickest = 0.0;
        for (var row = 0; row < scales.Length; row++)
        {
            var sum = 0.0;
            for (var slot = pattern.RowStarts[row]; slot < pattern.RowStarts[row + 1]; slot++)
            {
                sum += Math.Abs(values[slot]) * scales[pattern.Columns[slot]];
            }

            quickest = Math.Max(quickest, sum * scales[row]);
        }

        return 2 * Courant / Math.Sqrt(quickest);
    }

    public override void Run<T>(Batch batch)
    {
        using LaneBuffer<T> first = new(update.Rows), second = new(update.Rows), states = new(polarisations.Sum(term => term.States));
        T* previous = first.Values, current = second.Values;
        var keep = -band.Numerator.A2 / band.Numerator.A0;
        batch.Inject(current, gains);
        for (var step = 1; step < Samples; step++)
        {
            batch.Record(current, step);
            var next = previous;
            update.Apply(current, keep, next, 0, update.Rows);
            Polarise(current, next, states.Values);
            previous = current;
            current = next;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Polarise<T>(T* current, T* next, T* state)
        where T : unmanaged, ILanes<T>
    {
        foreach (var (rows, masses, biquads) in polarisations)
        {
            foreach (var row in rows)
            {
                var (field, sum, gain) = (current[row], next[row], -gains[row] * masses[row]);
                foreach (ref readonly var biquad in biquads.AsSpan())
                {
                    sum = T.MultiplyAdd(gain, *state, sum);
                    biquad.Advance(field, state);
                    state += 2;
                }

                next[row] = sum;
            }
        }
    }

    /// <summary>The oscillators of one material, at the unknowns that it touches.</summary>
    private sealed record Polarisation(int[] Rows, double[] Masses, Biquad[] Biquads)
    {
        public int States => 2 * Rows.Length * Biquads.Length;
    }
}
