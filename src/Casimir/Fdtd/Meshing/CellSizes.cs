using Casimir.Geometry;

namespace Casimir.Fdtd.Meshing;

/// <summary>How large the cells of the coarsest grid may be, from place to place. Every finer grid subdivides that one.</summary>
internal sealed class CellSizes
{
    /// <summary>Of the local gap.</summary>
    public const double GapShare = 0.7;

    /// <summary>How quickly cells grow with distance from something that needs small ones.</summary>
    private const double Growth = 0.9;

    private readonly Section section;
    private readonly double gap;
    private readonly (Vec3 Position, double Size)[] corners;
    private readonly (Curve Curve, double Size)[] skins;

    /// <param name="cornerShare">By how much cells shrink into a right angle that faces the gap.</param>
    public CellSizes(Section section, double gap, double cornerShare, Skin skin)
    {
        (this.section, this.gap) = (section, gap);
        corners = Array.ConvertAll(section.Corners, corner =>
        {
            var localGap = section.LocalGap(corner.Position);
            var shrinking = Math.Pow(Math.Min(1, cornerShare * localGap / gap), Math.Min(1.5, corner.Turn / (Math.PI / 2)));
            return (corner.Position, shrinking * Math.Min(GapShare * localGap, 2 * corner.Reach));
        });
        skins = [.. section.Boundaries
            .Select(boundary => (boundary.Curve, Size: Math.Min(skin.CellSize(boundary.Left), skin.CellSize(boundary.Right))))
            .Where(entry => entry.Size < GapShare * gap)];
    }

    public double At(Vec3 point)
    {
        var localGap = section.LocalGap(point);
        var size = GapShare * localGap;
        foreach (var corner in corners)
        {
            size = Math.Min(size, corner.Size + Growth * (point - corner.Position).Length);
        }

        foreach (var skin in skins)
        {
            // Where the gap is wider, both the frequencies that matter and their share of the force are lower.
            size = Math.Min(size, skin.Size * localGap / gap + Growth * skin.Curve.DistanceTo(point));
        }

        return size;
    }
}
