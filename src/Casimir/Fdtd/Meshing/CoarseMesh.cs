using Casimir.Fdtd.Grids;
using Casimir.Geometry;

namespace Casimir.Fdtd.Meshing;

/// <summary>
/// The triangles that every grid of a point subdivides. Since all grids follow one and the same mapping, their errors are a
/// series in the cell size, and can be extrapolated.
/// </summary>
internal sealed class CoarseMesh
{
    private const double FarGrowth = 3;
    private readonly Dictionary<(int From, int To), Curve> arcs = [];
    private readonly Scene scene;

    public CoarseMesh(Scene scene, List<Vec3> points, IEnumerable<(int A, int B, int C)> triangles, IEnumerable<Mesher.Piece> boundaries)
    {
        (this.scene, Points) = (scene, points);
        foreach (var piece in boundaries.Where(piece => piece.Curve is Arc))
        {
            (arcs[(piece.From, piece.To)], arcs[(piece.To, piece.From)]) = (piece.Curve, piece.Curve.Reversed());
        }

        foreach (var (a, b, c) in triangles)
        {
            Add(a, b, c);
        }
    }

    public List<Vec3> Points { get; }

    public List<(int A, int B, int C, int Body)> Triangles { get; } = [];

    /// <summary>
    /// Carries the edge of the meshed window out to the domain's, in rectangles that grow. Along a channel or a film that runs on
    /// for ever, they are far longer than any well-shaped triangle could be.
    /// </summary>
    public void Extend(Bounds window, Domain domain)
    {
        var inner = new Domain(window);
        foreach (var (_, axis, isHigh) in Domain.AllSides.Take(4))
        {
            var (position, end) = (inner.Position(axis, isHigh), domain.Position(axis, isHigh));
            var row = Enumerable.Range(0, Points.Count).Where(i => Points[i][axis] == position).OrderBy(i => Points[i][1 - axis]).ToList();
            var width = (window.Max - window.Min)[1 - axis];
            for (var step = Math.Min(width, (window.Max - window.Min)[axis]) / 2; position != end; step *= FarGrowth)
            {
                position = Math.Abs(end - position) < 2 * step ? end : position + (isHigh ? step : -step);
                var next = Enumerable.Range(Points.Count, row.Count).ToList();
                Points.AddRange(row.ConvertAll(i => Points[i].With(axis, position)));
                for (var i = 1; i < row.Count; i++)
                {
                    Add(row[i - 1], row[i], next[i]);
                    Add(row[i - 1], next[i], next[i - 1]);
                }

                row = next;
            }
        }
    }

    /// <summary>Cuts each triangle into the square of this many, with new points on the true curves.</summary>
    public TriangleMesh Subdivide(int parts, Domain domain)
    {
        var nodes = new List<Vec3>(Points);
        var edgeStarts = new Dictionary<(int, int), int>();
        var (corners, bodies) = (new List<int>(3 * Triangles.Count * parts * parts), new List<int>(Triangles.Count * parts * parts));
        var lattice = new int[parts + 1, parts + 1];
        foreach (var (a, b, c, body) in Triangles)
        {
            for (var i = 0; i <= parts; i++)
            {
                for (var j = 0; i + j <= parts; j++)
                {
                    lattice[i, j] = j == 0 ? OnEdge(a, b, i) : i == 0 ? OnEdge(a, c, j) : i + j == parts ? OnEdge(b, c, j) : nodes.Count;
                    if (lattice[i, j] == nodes.Count)
                    {
                        nodes.Add(Place(a, b, c, (double)i / parts, (double)j / parts));
                    }
                }
            }

            for (var i = 0; i < parts; i++)
            {
                for (var j = 0; i + j < parts; j++)
                {
                    corners.AddRange([lattice[i, j], lattice[i + 1, j], lattice[i, j + 1]]);
                    if (i + j + 1 < parts)
                    {
                        corners.AddRange([lattice[i + 1, j], lattice[i + 1, j + 1], lattice[i, j + 1]]);
                    }
                }
            }

            bodies.AddRange(Enumerable.Repeat(body, parts * parts));
        }

        return new([.. nodes], [.. corners], [.. bodies], domain);

        int OnEdge(int from, int to, int step)
        {
            if (from > to || step == 0 || step == parts)
            {
                return step == 0 ? from : step == parts ? to : OnEdge(to, from, parts - step);
            }

            if (edgeStarts.TryAdd((from, to), nodes.Count))
            {
                for (var k = 1; k < parts; k++)
                {
                    nodes.Add(Place(from, to, to, (double)k / parts, 0));
                }
            }

            return edgeStarts[(from, to)] + step - 1;
        }
    }

    private void Add(int a, int b, int c)
    {
        (b, c) = (Points[b] - Points[a]).Cross(Points[c] - Points[a]).Z > 0 ? (b, c) : (c, b);
        foreach (var (from, to) in new[] { (a, b), (b, c), (c, a) }.Where(arcs.ContainsKey))
        {
            // In the cusp where two bodies touch, a curved edge would fold its tiny triangle.
            var height = (Points[b] - Points[a]).Cross(Points[c] - Points[a]).Z / (Points[to] - Points[from]).Length;
            if (Bend(from, to, 0.5, 0.5).Length > height / 4.5)
            {
                arcs.Remove((from, to));
                arcs.Remove((to, from));
            }
        }

        Triangles.Add((a, b, c, scene.BodyAt(Place(a, b, c, 1.0 / 3, 1.0 / 3))));
    }

    /// <summary>The point with barycentric coordinates (1 − u − v, u, v), where curved edges bend the whole triangle smoothly.</summary>
    private Vec3 Place(int a, int b, int c, double u, double v) =>
        Points[a] + u * (Points[b] - Points[a]) + v * (Points[c] - Points[a]) + Bend(a, b, 1 - u - v, u) + Bend(b, c, u, v) + Bend(c, a, v, 1 - u - v);

    private Vec3 Bend(int from, int to, double nearFrom, double nearTo)
    {
        if (arcs.Count == 0 || nearFrom * nearTo == 0 || !arcs.TryGetValue((from, to), out var arc))
        {
            return Vec3.Zero;
        }

        var t = (1 + nearTo - nearFrom) / 2;
        return nearFrom * nearTo / (t * (1 - t)) * (arc.At(t) - arc.At(0) - t * (arc.At(1) - arc.At(0)));
    }
}
