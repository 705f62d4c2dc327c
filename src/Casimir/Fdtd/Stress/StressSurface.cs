namespace Casimir.Fdtd.Stress;

/// <summary>A rule for integrating over a surface that sets the measured bodies apart from the rest.</summary>
/// <param name="Pieces">Tests of the rule's accuracy, one for each separately spaced run of points.</param>
internal sealed record StressSurface(IReadOnlyList<StressPoint> Points, IReadOnlyList<RuleCheck> Pieces);
