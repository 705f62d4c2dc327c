namespace Casimir.Geometry;

/// <summary>A shape less the shapes that cover it, known only through signed distances.</summary>
/// <param name="resolution">What remains must be thicker than this, so that a hole flush with a face leaves no film.</param>
internal sealed class VisiblePart(Shape shape, Shape[] covers, double resolution)
{
    public Bounds Bounds { get; } = shape.Bounds;

    /// <param name="scene">The scene.</param>
    /// <param name="body">The index of the body.</param>
    /// <param name="covers">Says which of the later bodies count.</param>
    /// <param name="extent">The scene's finite extent.</param>
    public static VisiblePart Of(Scene scene, int body, Func<int, bool> covers, Bounds extent)
    {
        var shape = scene.Bodies[body].Shape;
        var bounds = shape.Bounds;
        var later = Enumerable.Range(body + 1, scene.Bodies.Count - body - 1).Where(covers).Select(index => scene.Bodies[index].Shape);
        return new(shape, [.. later.Where(cover => cover.Bounds.Overlaps(bounds))], 1e-11 * (extent.Min.Length + extent.Max.Length));
    }

    public bool IsWhole => covers.Length == 0;

    /// <summary>Never more than the distance from the point to this part.</summary>
    public double LeastDistance(Vec3 point)
    {
        var distance = shape.SignedDistance(point);
        foreach (var cover in covers)
        {
            distance = Math.Max(distance, -cover.SignedDistance(point));
        }

        return distance;
    }

    /// <summary>A point of this part near the given one, reached by stepping into the shape and out of its covers in turn. Null if that fails.</summary>
    public Vec3? Settle(Vec3 point)
    {
        for (var round = 0; round < 6; round++)
        {
            var isSettled = true;
            if (shape.SignedDistance(point) is var outside && outside > resolution)
            {
                point -= outside * Normal(shape, point, outside);
                isSettled = false;
            }

            foreach (var cover in covers)
            {
                if (cover.SignedDistance(point) is var clearance && clearance < 2 * resolution)
                {
                    point += (3 * resolution - clearance) * Normal(cover, point, -clearance);
                    isSettled = false;
                }
            }

            if (isSettled)
            {
                return point;
            }
        }

        return null;
    }

    /// <summary>Points of this part found from a lattice over a finite region, from around each cover, and from the shape's corners.</summary>
    public IEnumerable<Vec3> Samples(Bounds region, int steps)
    {
        var nearCovers = covers.Select(cover => cover.Bounds.Intersection(region)).Where(bounds => !bounds.IsEmpty).Take(8)
            .SelectMany(bounds => Lattice(bounds.Grown(0.05 * bounds.Size.Length), 2));
        var corners = Landmarks.Of(shape, region.Center, 0).Select(mark => mark.Point).Where(region.Contains).Take(200);
        return corners.Concat(Lattice(region, steps)).Concat(nearCovers).Select(Settle).OfType<Vec3>();
    }

    private static IEnumerable<Vec3> Lattice(Bounds region, int steps)
    {
        IEnumerable<double> Stops(int axis) => Enumerable.Range(0, steps + 1).Select(i => double.Lerp(region.Min[axis], region.Max[axis], (double)i / steps)).Distinct();
        return from x in Stops(0) from y in Stops(1) from z in Stops(2) select new Vec3(x, y, z);
    }

    // Where several ways out are equally short, any will do.
    private Vec3 Normal(Shape surface, Vec3 point, double distance)
    {
        var step = Math.Max(1e-4 * distance, resolution);
        double Slope(int axis) => surface.SignedDistance(point + step * Vec3.Unit(axis)) - surface.SignedDistance(point - step * Vec3.Unit(axis));
        var gradient = new Vec3(Slope(0), Slope(1), Slope(2));
        return gradient.Length > 0.01 * step ? gradient.Normalised() : new(0.8, 0.6);
    }
}
