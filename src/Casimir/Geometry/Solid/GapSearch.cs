namespace Casimir.Geometry;

/// <summary>Finds the nearest points of two visible parts in three dimensions, by pattern search from the best of many samples.</summary>
internal sealed class GapSearch
{
    private const int Starts = 4;

    private readonly VisiblePart first;
    private readonly VisiblePart second;
    private readonly Bounds extent;
    private readonly double contact;

    private GapSearch(VisiblePart first, VisiblePart second, Bounds extent, double contact) =>
        (this.first, this.second, this.extent, this.contact) = (first, second, extent, contact);

    public static Gap? Within(Scene scene, double limit)
    {
        var kinds = new Kinds(scene);
        var extent = Extent.Widened(scene);
        var contact = 1e-9 * (extent.Min.Length + extent.Max.Length);
        var bounds = scene.Bodies.Select(body => body.Shape.Bounds).ToArray();
        var others = kinds.Others.ToArray();
        var parts = new VisiblePart?[bounds.Length];

        // A solid of the same side fills what it covers, so it takes nothing away.
        VisiblePart Part(int body) => parts[body] ??=
            VisiblePart.Of(scene, body, cover => kinds.IsMeasured(body) ? !kinds.IsMeasured(cover) : !kinds.IsOther(cover), extent);

        var pairs = kinds.Measured
            .SelectMany(measured => others.Where(other => bounds[measured].DistanceTo(bounds[other]) <= limit + contact).Select(other => (Measured: measured, Other: other)))
            .Select(pair => (pair.Measured, pair.Other, Least: LeastDistance(Part(pair.Measured), Part(pair.Other), scene.Bodies[pair.Measured].Shape, scene.Bodies[pair.Other].Shape)));
        Gap? best = null;
        foreach (var (measured, other, least) in pairs.OrderBy(pair => pair.Least).TakeWhile(pair => pair.Least <= (best is null ? limit + contact : best.Distance - contact) && best?.Distance != 0))
        {
            if (new GapSearch(Part(measured), Part(other), extent, contact).Run(least) is { } found && !(best?.Distance <= found.Distance))
            {
                best = new(found.Distance <= contact ? 0 : found.Distance, found.A, found.B, measured, other);
            }
        }

        return best;
    }

    private static double LeastDistance(VisiblePart a, VisiblePart b, Shape shapeOfA, Shape shapeOfB)
    {
        static double FromBall(Shape shape, Bounds bounds, VisiblePart other) =>
            bounds.IsFinite(3) ? other.LeastDistance(bounds.Center) - (shape is Sphere sphere ? sphere.Radius : bounds.Size.Length / 2) : 0;

        return Math.Max(a.Bounds.DistanceTo(b.Bounds), Math.Max(FromBall(shapeOfA, a.Bounds, b), FromBall(shapeOfB, b.Bounds, a)));
    }

    private Pair? Run(double least)
    {
        var (regionA, regionB) = (Facing(first.Bounds, second.Bounds), Facing(second.Bounds, first.Bounds));
        bool IsBest(Pair pair) => pair.Distance <= least + contact;

        // Spheres and aligned boxes end here.
        foreach (var middle in (Vec3[])[first.Bounds.Intersection(extent).Center, second.Bounds.Intersection(extent).Center])
        {
            if (first.Settle(middle) is { } a && second.Settle(a) is { } b && new Pair(first.Settle(b) ?? a, b) is var guess && IsBest(guess))
            {
                return guess;
            }
        }

        var (onA, onB) = (Samples(first, regionA), Samples(second, regionB));
        if (onA.Count == 0 || onB.Count == 0)
        {
            return null;
        }

        var step = Math.Max(Math.Min(regionA.Size.Length, regionB.Size.Length) / 4, 1000 * contact);
        var candidates = onA.Select(a => new Pair(a, second.Settle(a) ?? Closest(onB, a))).Concat(onB.Select(b => new Pair(first.Settle(b) ?? Closest(onA, b), b)));
        List<Pair> starts = [];
        foreach (var candidate in candidates.OrderBy(pair => pair.Distance).TakeWhile(_ => starts.Count < Starts))
        {
            if (starts.TrueForAll(start => (start.A - candidate.A).Length + (start.B - candidate.B).Length > step))
            {
                starts.Add(candidate);
            }
        }

        return starts.Select(start => Descend(start, step, IsBest)).MinBy(pair => pair.Distance);
    }

    /// <summary>The finite part of one range that lies around the other.</summary>
    private Bounds Facing(Bounds own, Bounds other)
    {
        var size = Math.Min(own.Intersection(extent).Size.Length, other.Intersection(extent).Size.Length);
        return own.Intersection(extent).Intersection(other.Grown(own.DistanceTo(other) + size / 2));
    }

    private List<Vec3> Samples(VisiblePart part, Bounds region)
    {
        List<Vec3> near = region.IsEmpty ? [] : [.. part.Samples(region, 4)];
        return [.. part.IsWhole && near.Count > 0 ? near.Distinct() : near.Concat(part.Samples(part.Bounds.Intersection(extent), 4)).Distinct()];
    }

    private static Vec3 Closest(List<Vec3> points, Vec3 target) => points.MinBy(point => (point - target).Dot(point - target));

    private Pair Descend(Pair pair, double step, Func<Pair, bool> isBest)
    {
        for (var round = 0; round < 200 && step > contact && !isBest(pair); round++)
        {
            var before = pair.Distance;
            pair = Improve(pair, first, second, step, round);
            pair = Improve(pair.Swapped, second, first, step, round).Swapped;
            step *= before - pair.Distance > Math.Max(0.01 * contact, 1e-7 * before) ? 1.2 : 0.35;
        }

        return pair;
    }

    /// <summary>Tries to move A towards B and sideways, with B following. The sideways directions turn from round to round.</summary>
    private static Pair Improve(Pair pair, VisiblePart own, VisiblePart other, double step, int round)
    {
        for (var move = 0; move < 5 && pair.Distance > 0; move++)
        {
            var frame = Frame.Along(pair.A, (pair.B - pair.A).Normalised());
            var (sin, cos) = Math.SinCos(2.4 * round + move * Math.PI / 2);
            if (own.Settle(frame.ToScene(move == 4 ? new Vec3(0, 0, Math.Min(step, pair.Distance)) : new Vec3(step * cos, step * sin))) is { } a)
            {
                var (stayed, followed) = (new Pair(a, pair.B), new Pair(a, other.Settle(a) ?? pair.B));
                var trial = followed.Distance < stayed.Distance ? followed : stayed;
                pair = trial.Distance < pair.Distance ? trial : pair;
            }
        }

        return pair;
    }

    private readonly record struct Pair(Vec3 A, Vec3 B)
    {
        public double Distance => (B - A).Length;

        public Pair Swapped => new(B, A);
    }
}
