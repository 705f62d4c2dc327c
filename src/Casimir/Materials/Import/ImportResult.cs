namespace Casimir.Materials.Import;

/// <summary>A material with what it was made from, or else the questions that must be answered first.</summary>
public sealed record ImportResult(Material? Material, IReadOnlyList<ImportQuestion> Questions)
{
    /// <summary>How the file was read and continued, as whole sentences.</summary>
    public IReadOnlyList<string> Steps { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>ε′ and ε″ as the file gives them, in rising energy. Empty for a table of ε(iξ).</summary>
    public IReadOnlyList<OpticalPoint> RealAxis { get; init; } = [];

    /// <summary>The values of ε(iξ) that the material was fitted to.</summary>
    public IReadOnlyList<OpticalPoint> ImaginaryAxis { get; init; } = [];
}

/// <summary>ε at one photon energy. On the imaginary axis it has no <paramref name="Loss"/>.</summary>
public readonly record struct OpticalPoint(double EnergyEv, double Epsilon, double Loss = 0);

/// <param name="Option">The property of <see cref="ImportOptions"/> that takes the answer, in camel case.</param>
public sealed record ImportQuestion(string Option, string Text, IReadOnlyList<ImportChoice> Choices);

/// <param name="Value">The answer, as JSON and query strings spell it.</param>
public sealed record ImportChoice(string Value, string Label);
