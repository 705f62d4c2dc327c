using Casimir.Geometry;
using Casimir.Paper;
using Casimir.Thermal;
using CasimirWeb.Charts;
using CasimirWeb.Results.Figures;
using CasimirWeb.Results.Viewing;
using CasimirWeb.Studies;

namespace CasimirWeb.Paper;

/// <summary>The paper's figures, from whatever of their studies is finished. As in the paper, attraction is positive.</summary>
internal static class PaperCharts
{
    private const double Zeta3 = 1.2020569031595942;

    /// <summary>ζ(3)ħc/8πa², the proximity force of one polarisation on the right block.</summary>
    private const double PistonUnit = -Zeta3 / (8 * Math.PI);

    /// <summary>πħc/24a², the force on the right plate at 0 K.</summary>
    private const double PlateUnit = -Math.PI / 24;

    private const int LineSteps = 60;

    private static readonly double Newtons = Units.ForceScale(Space.TwoD, PaperStudies.LengthUnitNm);
    private static readonly Axis Separation = new(Label.Symbol("d") + " / " + Label.Symbol("a"));
    private static readonly Axis Temperature = new(Label.Symbol("k", "B") + Label.Symbol("Ta") + " / " + Label.Symbol("ħc"));
    private static readonly Axis PistonForce = new(Label.Symbol("F") + " / " + Label.Symbol("F", "PFA"));

    public static Chart Plates(StudyView fdtd, StudyView formula, IReadOnlyList<WeightedForce> weighted) =>
        new("Fig. 1: the force between plates against temperature", Temperature, new(Label.Symbol("F") + " / (π" + Label.Symbol("ħc") + " / 24" + Label.Symbol("a") + "²)"))
        {
            Series =
            [
                .. Part.In(Split.Matsubara).SelectMany((part, index) => new Series[]
                {
                    new(Label.Join(part.Name, "Lifshitz"), Warming(formula, part, Smoothly(formula), PlateUnit, withErrors: false)) { Colour = Palette.Colour(index) },
                    new(Label.Join(part.Name, "FDTD"), Warming(fdtd, part, fdtd.Study.TemperaturesK, PlateUnit, part == Part.Total))
                    {
                        Colour = Palette.Colour(index), Stroke = Stroke.None, Mark = Palette.Shape(index),
                    },
                }),
                new("the paper’s weight", [.. weighted.Select(force => new ChartPoint(force.Temperature, force.Total / PlateUnit))])
                {
                    Colour = Palette.Blue, Stroke = Stroke.None, Mark = Mark.OpenTarget,
                },
                new("the naive coth weight", [.. weighted.Select(force => new ChartPoint(force.Temperature, force.Naive / PlateUnit))])
                {
                    Colour = Palette.Purple, Stroke = Stroke.Dashed, Mark = Mark.Triangle,
                },
            ],
        };

    /// <param name="which">Which of the study's temperatures.</param>
    public static Chart Piston(StudyView fdtd, StudyView bem, int which)
    {
        var kelvin = fdtd.Study.TemperaturesK[which];
        return new($"Fig. 2: the force on the piston against the walls' separation at {Names.Kelvin(kelvin)}", Separation, PistonForce)
        {
            Series =
            [
                .. Part.In(Split.Polarisation).SelectMany((part, index) => new Series[]
                {
                    new(Label.Join(part.Name, "BEM"), Sweep(bem, part, kelvin, withErrors: false)) { Colour = Palette.Colour(index) },
                    new(Label.Join(part.Name, "FDTD"), Sweep(fdtd, part, kelvin, part == Part.Total)) { Colour = Palette.Colour(index), Stroke = Stroke.None, Mark = Palette.Shape(index) },
                }),
            ],
        };
    }

    public static Chart Sources(IReadOnlyList<SourceShare> shares) =>
        new("The piston's spectrum, split by source", new("ξ" + Label.Symbol("a") + " / " + Label.Symbol("c")), new(Label.Symbol("f") + "(ξ) / (" + Label.Symbol("F", "PFA") + Label.Symbol("a") + " / " + Label.Symbol("c") + ")"))
        {
            Series =
            [
                .. shares.Select((share, index) => new Series(Name(share), [.. share.Spectrum.Select(node => new ChartPoint(node.Frequency, node.Value / PistonUnit))])
                {
                    Colour = Palette.Colour(index),
                    Stroke = share.IsTm ? Stroke.Dashed : Stroke.Solid,
                    Width = share is { IsMagnetic: true, Axis: 2 } ? 3.2 : 1.6,
                }),
            ],
        };

    public static Label Name(SourceShare share) => (share.IsMagnetic ? "magnetic " : "electric ") + Label.Symbol(Names.Axis(share.Axis)) + (share.IsTm ? " (TM)" : " (TE)");

    public static Chart Narrow(StudyView view) => new("The force on the narrow piston against temperature", Temperature, PistonForce)
    {
        Series =
        [
            .. Part.In(Split.Polarisation).Select((part, index) => new Series(part.Name, Warming(view, part, Smoothly(view), PistonUnit, withErrors: false))
            {
                Colour = Palette.Colour(index),
                Stroke = part == Part.Total ? Stroke.Solid : Stroke.Dashed,
            }),
            new("total", Warming(view, Part.Total, view.Study.TemperaturesK, PistonUnit, withErrors: true)) { Colour = Palette.Blue, Stroke = Stroke.None, Mark = Mark.Circle, InLegend = false },
        ],
    };

    /// <summary>The curves on both sides of the temperature at which the dip vanishes, where d is small enough to show it.</summary>
    public static Chart Vanishing(StudyView view, Dip? dip) => new("The piston's dip, vanishing as the temperature rises", Separation, PistonForce)
    {
        Series =
        [
            .. new[] { 0, 0.5, 0.75, 1, 2 }.Select(share => share * (dip?.VanishesAt ?? 0)).Distinct().Select((temperature, index) =>
                new Series(At(temperature), [.. Attraction(view)(temperature).Where(point => point.X <= 2)])
                {
                    Mark = Palette.Shape(index),
                    Width = temperature == dip?.VanishesAt ? 3.2 : 1.6,
                }),
        ],
    };

    /// <summary>Each curve over its last point, since the hot force is many times the cold one.</summary>
    public static Chart Extruded(StudyView view) =>
        new("The force on the extruded piston against the walls' separation", Separation, new(Label.Symbol("F") + " / " + Label.Symbol("F") + " at the widest " + Label.Symbol("d")))
        {
            Series =
            [
                .. view.Study.TemperaturesK.Select((kelvin, index) =>
                {
                    var curve = Sweep(view, Part.Total, kelvin, withErrors: true);
                    return new Series(At(PaperStudies.Temperature(kelvin)), [.. curve.Select(point => point with { Y = point.Y / curve[^1].Y, Error = point.Error / curve[^1].Y })])
                    {
                        Mark = Palette.Shape(index),
                    };
                }),
            ],
        };

    /// <summary>At any temperature, the piston's attraction against d, from the stored spectra.</summary>
    public static Func<double, IReadOnlyList<ChartPoint>> Attraction(StudyView view) => temperature => Sweep(view, Part.Total, PaperStudies.Kelvin(temperature), withErrors: true);

    private static Label At(double temperature) => Label.Symbol("T") + $" = {NumberText.Short(temperature, 3)}";

    private static IEnumerable<double> Smoothly(StudyView view) => Enumerable.Range(0, LineSteps + 1).Select(step => view.Study.TemperaturesK.Max() * Math.Pow(step / (double)LineSteps, 1.5));

    private static ChartPoint[] Warming(StudyView view, Part part, IEnumerable<double> kelvins, double unit, bool withErrors) =>
        [.. kelvins.Select(kelvin => Point(PaperStudies.Temperature(kelvin), view, view.Points[0], part, kelvin, unit, withErrors))];

    private static ChartPoint[] Sweep(StudyView view, Part part, double kelvin, bool withErrors) =>
        [.. view.Points.Select(point => Point(point.Parameters["d"], view, point, part, kelvin, PistonUnit, withErrors))];

    private static ChartPoint Point(double x, StudyView view, PointView point, Part part, double kelvin, double unit, bool withErrors) =>
        part.At(x, point.ForceAt(kelvin, view.Study), axis: 0, unit * Newtons) is var found && withErrors ? found : new(found.X, found.Y);
}
