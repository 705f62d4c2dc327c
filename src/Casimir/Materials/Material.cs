namespace Casimir.Materials;

/// <summary>The response of matter on the imaginary frequency axis, against E = ħξ in eV.</summary>
public sealed record Material
{
    public static Material Vacuum { get; } = new();

    public static Material PerfectMetal { get; } = new() { IsPerfectMetal = true };

    public bool IsPerfectMetal { get; init; }

    /// <summary>True where the two respond alike, whatever they are called.</summary>
    public bool ActsLike(Material other) => Equals(other);
}
