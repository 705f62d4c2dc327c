using Casimir.Geometry;

namespace Casimir.Bem;

/// <summary>Cuts the surfaces into panels that follow the gap and are graded into the corners.</summary>
internal sealed class PanelMesh
{
    private const double SteepestGrading = 0.15;

    private readonly List<Contour> contours;
    private readonly Fineness fineness;
    private readonly PanelSizes sizes;

    public PanelMesh(IEnumerable<Contour> contours, double sceneSize, Fineness fineness)
    {
        this.contours = [.. contours.OrderBy(contour => contour.IsMeasured).Select(contour => contour.Extended(fineness.WallLength * sceneSize))];
        this.fineness = fineness;
        sizes = new(this.contours, fineness);
    }

    /// <summary>Counts without cutting, so it stays quick for a mesh that is far too large to make.</summary>
    public (double Panels, double Unknowns) Count()
    {
        double panels = 0, unknowns = 0;
        foreach (var (side, isMeasured) in contours.SelectMany(contour => contour.Sides.Select(side => (side, contour.IsMeasured))))
        {
            var even = EvenPanels(side, Density(side, isMeasured)[^1].Panels);
            var graded = Grading(side.StartAngle).Concat(Grading(side.EndAngle)).ToList();
            (panels, unknowns) = (panels + even + graded.Count, unknowns + even * fineness.Order + graded.Sum(layer => layer.Order));
        }

        return (panels, unknowns);
    }

    /// <summary>In order along each contour, with those of the measured bodies last.</summary>
    public Panel[] Cut()
    {
        List<Panel> panels = [];
        foreach (var (index, contour) in contours.Index())
        {
            var first = panels.Count;
            foreach (var (curve, order) in contour.Sides.SelectMany(side => Cut(side, contour.IsMeasured)))
            {
                var across = Enumerable.Range(0, 5).Min(i => sizes.Across(curve.At(i / 4.0), contour.IsMeasured));
                panels.Add(new(curve, order, contour.IsMeasured, across, contour.IsClosed ? index : Panel.AtInfinity) { Next = panels.Count + 1 });
            }

            panels[^1].Next = contour.IsClosed ? first : null;
        }

        return [.. panels];
    }

    private IEnumerable<(Curve Curve, int Order)> Cut(Side side, bool isMeasured)
    {
        var density = Density(side, isMeasured);
        var count = (int)EvenPanels(side, density[^1].Panels);
        List<double> even = [0];
        for (var sample = 1; even.Count < count;)
        {
            var (wanted, before, after) = (even.Count * density[^1].Panels / count, density[sample - 1], density[sample]);
            if (after.Panels < wanted)
            {
                sample++;
                continue;
            }

            even.Add(double.Lerp(before.T, after.T, (wanted - before.Panels) / (after.Panels - before.Panels)));
        }

        even.Add(1);
        var head = Grading(side.StartAngle).Select(layer => (T: layer.Share * even[1], layer.Order)).Reverse();
        var tail = Grading(side.EndAngle).Select(layer => (T: 1 - layer.Share * (1 - even[^2]), layer.Order)).ToList();
        List<double> cuts = [0, .. head.Select(layer => layer.T), .. even[1..^1], .. tail.Select(layer => layer.T), 1];
        List<int> orders = [.. head.Select(layer => layer.Order), .. Enumerable.Repeat(fineness.Order, count), .. tail.Select(layer => layer.Order)];
        return orders.Select((order, i) => (side.Curve.Part(cuts[i], cuts[i + 1]), order));
    }

    private double EvenPanels(Side side, double wanted) => Math.Max(Math.Ceiling(wanted), Grading(side.StartAngle).Any() && Grading(side.EndAngle).Any() ? 2 : 1);

    /// <summary>
    /// Where to cut the panel at a corner, as shares of its length going inwards, with the order inside each cut. The field there
    /// goes as r^λ with λ = π / angle, so the innermost panel, of length h, leaves an error that goes as (1 − λ)² h^2λ.
    /// </summary>
    private IEnumerable<(double Share, int Order)> Grading(double angle)
    {
        var exponent = Math.PI / angle;
        var innermost = exponent < 1 ? Math.Pow(fineness.CornerError / Math.Pow(3 * (1 - exponent), 2), 0.5 / exponent) : 1;
        var layers = innermost < 0.5 ? (int)Math.Ceiling(Math.Log(innermost) / Math.Log(SteepestGrading)) : 0;
        return Enumerable.Range(1, layers).Select(layer => (Math.Pow(innermost, (double)layer / layers), Math.Max(2, fineness.Order - layer)));
    }

    /// <summary>The running number of panels along a side, ∫ ds / size.</summary>
    private List<(double T, double Panels)> Density(Side side, bool isMeasured)
    {
        List<(double T, double Panels)> running = [(0, 0)];
        void Add(double from, double to, double coarserSize, int levelRuns)
        {
            var middle = (from + to) / 2;
            var size = sizes.At(side, middle, isMeasured);
            var panels = (to - from) * side.Curve.Velocity(middle).Length / size;

            // Along a gap that stays the same over many halvings, sampling need not keep up with the panels.
            levelRuns = Math.Abs(size / coarserSize - 1) < 0.01 ? levelRuns + 1 : 0;
            if (panels < 0.3 || levelRuns > 7 || to - from < 1e-14)
            {
                running.Add((to, running[^1].Panels + panels));
                return;
            }

            Add(from, middle, size, levelRuns);
            Add(middle, to, size, levelRuns);
        }

        Add(0, 1, double.PositiveInfinity, 0);
        return running;
    }
}
