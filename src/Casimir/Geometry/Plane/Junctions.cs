namespace Casimir.Geometry;

/// <summary>Numbers the points of a plane, giving one number to points that lie within the resolution of each other.</summary>
internal sealed class Junctions(double resolution)
{
    private readonly List<Vec3> points = [];
    private readonly List<int> earlierInCell = [];
    private readonly Dictionary<(long, long), int> lastInCell = [];

    public int Count => points.Count;

    public Vec3 this[int junction] => points[junction];

    public int At(Vec3 point)
    {
        for (var x = Cell(point.X - resolution); x <= Cell(point.X + resolution); x++)
        {
            for (var y = Cell(point.Y - resolution); y <= Cell(point.Y + resolution); y++)
            {
                for (var known = lastInCell.GetValueOrDefault((x, y), -1); known >= 0; known = earlierInCell[known])
                {
                    if ((points[known] - point).Length <= resolution)
                    {
                        return known;
                    }
                }
            }
        }

        var cell = (Cell(point.X), Cell(point.Y));
        earlierInCell.Add(lastInCell.GetValueOrDefault(cell, -1));
        points.Add(point);
        return lastInCell[cell] = points.Count - 1;
    }

    private long Cell(double coordinate) => (long)Math.Round(Math.Clamp(coordinate / (1024 * resolution), -1e18, 1e18));
}
