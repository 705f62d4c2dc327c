using Casimir.Thermal;
using static System.FormattableString;

namespace Casimir.Materials;

/// <summary>Whether measured data span the frequencies that make the force, which lie around ħc / 2·gap.</summary>
internal static class DataCoverage
{
    private const double ShareBelow = 0.15;
    private const double FactorAbove = 10;

    /// <summary>Matter is nearly transparent above this, however small the gap.</summary>
    private const double TransparentEv = 30;

    /// <param name="material">Gives no warning unless it was measured.</param>
    /// <param name="subject">Starts each sentence, as in "The data".</param>
    /// <param name="smallestGapNm">Needs the highest frequencies.</param>
    /// <param name="largestGapNm">Needs the lowest.</param>
    public static IEnumerable<string> Warnings(Material material, string subject, double smallestGapNm, double largestGapNm)
    {
        if (material.Measured is not { } data)
        {
            yield break;
        }

        var highest = Math.Min(TransparentEv, FactorAbove * Units.HbarCEvNm / (2 * smallestGapNm));
        if (data.HighestEv < highest)
        {
            yield return Invariant($"{subject} end at {data.HighestEv:g3} eV, but energies up to {highest:g2} eV matter at a gap of {smallestGapNm:0.###} nm. What lies above is estimated, and its error is not in the error bar.");
        }

        var lowest = ShareBelow * Units.HbarCEvNm / (2 * largestGapNm);
        if (data.LowestEv > lowest)
        {
            var standIn = CarrierModels.Of(material) == CarrierModel.None ? "What lies below is estimated" : "A Drude tail stands in below";
            yield return Invariant($"{subject} start at {data.LowestEv:g3} eV, but energies down to {lowest:g2} eV matter at a gap of {largestGapNm:0.###} nm. {standIn}, and its error is not in the error bar.");
        }
    }
}
