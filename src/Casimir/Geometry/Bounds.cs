namespace Casimir.Geometry;

/// <summary>An axis-aligned range, which may be infinite on any side.</summary>
public readonly record struct Bounds(Vec3 Min, Vec3 Max);
