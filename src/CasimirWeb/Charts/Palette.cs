namespace CasimirWeb.Charts;

/// <summary>Okabe and Ito's colour-blind-safe hues, at lightnesses that show on both a white and a dark page.</summary>
public static class Palette
{
    public const string Blue = "#1479c2";
    public const string Vermilion = "#d55e00";
    public const string Green = "#009e73";
    public const string Purple = "#cc79a7";
    public const string Amber = "#d99400";
    public const string Sky = "#56b4e9";
    public const string Grey = "#7d8590";

    private static readonly string[] Colours = [Blue, Vermilion, Green, Purple, Amber, Sky, Grey];
    private static readonly Mark[] Marks = [Mark.Circle, Mark.Diamond, Mark.Square, Mark.Triangle];

    public static string Colour(int index) => Colours[index % Colours.Length];

    /// <summary>A shape to go with each colour, so that a figure survives printing in grey.</summary>
    public static Mark Shape(int index) => Marks[index % Marks.Length];
}
