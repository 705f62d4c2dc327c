using System.Text.Json;
using Casimir.Tables;
using static System.FormattableString;

namespace Casimir.Materials.Import;

/// <summary>From a file of measured optical data to a material: YAML of refractiveindex.info, or a text table.</summary>
public static class MaterialImporter
{
    public const int MaxYamlDepth = 16;

    private const int PointsPerDecade = 24;
    private const double PoorFit = 0.003;
    private const double HopelessFit = 0.25;

    /// <param name="file">At most <see cref="TextTable.MaxBytes"/>, in any common encoding.</param>
    /// <param name="options">Answers to the questions of an earlier call.</param>
    /// <exception cref="DataFileException">The file cannot be used.</exception>
    public static ImportResult Import(ReadOnlySpan<byte> file, ImportOptions? options = null)
    {
        options ??= new();
        var text = TextFile.Decode(file);
        if (RefractiveIndexFile.Recognises(text))
        {
            return Convert(RefractiveIndexFile.Read(text), options);
        }

        var table = new OpticalTable(TableLayout.Read(text), options);
        return table.Read() is { } data ? Convert(data, options) : new(null, table.Questions);
    }

    private static ImportResult Convert(OpticalData data, ImportOptions options)
    {
        if ((options.Conductor ?? (options.Tail is null ? DrudeTail.IsConductor(data) : true)) is not { } isConductor)
        {
            return new(null, [Spellings.WhetherConductor]);
        }

        List<string> steps = [data.Description];
        var carriers = isConductor ? options.Tail ?? DrudeTail.Estimate(data) : null;
        if (carriers is not null)
        {
            steps.Add(Invariant($"Continued to zero frequency by a Drude tail with plasma frequency {carriers.PlasmaEv:g4} eV and damping {carriers.DampingEv:g3} eV."));
        }

        var (values, fit) = Fit(data, carriers, steps);
        var material = Material.Isotropic(fit.Permittivity with { StaticEpsilon = isConductor ? null : data.StaticEpsilon }) with
        {
            Source = data.Source,
            Measured = new(TermFit.Rounded(data.Points[0].EnergyEv), TermFit.Rounded(data.Points[^1].EnergyEv), fit.Error),
        };
        RequireUsable(material);
        var coverage = DataCoverage.Warnings(material, "The data", options.SmallestGapNm, options.LargestGapNm);
        string[] misfit = fit.Error > PoorFit ? [Invariant($"The fit misses ε(iξ) − 1 by up to {100 * fit.Error:g2}%, which every error bar will include.")] : [];
        return new(material, [])
        {
            Steps = steps,
            Warnings = [.. data.Warnings, .. coverage, .. misfit],
            RealAxis = data.IsImaginaryAxis ? [] : data.Points,
            ImaginaryAxis = values,
        };
    }

    private static (OpticalPoint[] Values, TermFit Fit) Fit(OpticalData data, DrudeTerm? carriers, List<string> steps)
    {
        if (data.Exact is { } exact && carriers is null)
        {
            steps.Add("Each Sellmeier term is an undamped oscillator, so no fit was needed.");
            return (Tabulate(data, carriers, exact.At), new(exact, 0));
        }

        var values = data.IsImaginaryAxis ? data.Points : Transform(data, carriers, steps);
        var fit = TermFit.To(values, carriers);
        var (count, drude) = (fit.Permittivity.Lorentz.Count, fit.Permittivity.Drude is [var term] ? Invariant($" and a Drude term of {term.PlasmaEv:g4} eV") : "");
        steps.Add(Invariant($"Fitted by {count} oscillator{(count == 1 ? "" : "s")}{drude}, within {100 * fit.Error:0.####}% of ε(iξ) − 1."));
        return (values, fit);
    }

    private static OpticalPoint[] Transform(OpticalData data, DrudeTerm? carriers, List<string> steps)
    {
        var absorption = new Absorption(data.Points, carriers);
        var unseen = UnseenBands.Fit(data.Points, absorption, carriers is not null);
        steps.Add("Transformed to ε(iξ) by the Kramers–Kronig relation.");
        if (unseen.Sum(term => term.Strength) is > 0.001 and var added)
        {
            steps.Add(Invariant($"Added absorption outside the data, of strength {added:g3}, which the measured ε′ calls for."));
        }

        return Tabulate(data, carriers, xi => 1 + absorption.OnImaginaryAxis(xi) + unseen.Sum(term => term.At(xi)));
    }

    // From where ε has reached its static form to where it is nearly 1.
    private static OpticalPoint[] Tabulate(OpticalData data, DrudeTerm? carriers, Func<double, double> epsilon)
    {
        var lowest = Math.Min(data.Points[0].EnergyEv, carriers is { DampingEv: > 1e-6 } ? carriers.DampingEv : 0.05) / 100;
        var (first, last) = ((int)(PointsPerDecade * Math.Log10(lowest)), 4 * PointsPerDecade);
        return [.. Enumerable.Range(first, last - first + 1).Select(i => Math.Pow(10, (double)i / PointsPerDecade)).Select(xi => new OpticalPoint(xi, Math.Max(1, epsilon(xi))))];
    }

    private static void RequireUsable(Material material)
    {
        if (!(material.Measured!.FitError < HopelessFit))
        {
            throw new DataFileException("No passive material comes near these values: ε(iξ) must fall smoothly as ξ rises. Are the unit, the columns and any Drude tail right?");
        }

        MaterialJson.Read(
            JsonSerializer.SerializeToElement(MaterialJson.ToNode(material)),
            "",
            (field, message) => throw new DataFileException($"The data give a material that is out of range ({field}: {message}) Is the unit right?"));
    }
}
