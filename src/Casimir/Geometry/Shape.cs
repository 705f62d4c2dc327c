namespace Casimir.Geometry;

/// <summary>A solid at one sweep point, in the study's length unit. It ignores coordinates that its space lacks.</summary>
public abstract record Shape
{
    /// <summary>Infinite along the coordinates that the space lacks.</summary>
    public abstract Bounds Bounds { get; }

    public virtual bool Contains(Vec3 point) => SignedDistance(point) < 0;

    /// <summary>The distance to the surface, negative inside.</summary>
    public abstract double SignedDistance(Vec3 point);
}
