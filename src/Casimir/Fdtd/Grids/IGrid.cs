using Casimir.Fdtd.Algebra;
using Casimir.Geometry;
using Casimir.Materials;

namespace Casimir.Fdtd.Grids;

/// <summary>Maxwell's equations for E on one grid. This, and where the sources go, is all that differs between the spaces.</summary>
internal interface IGrid
{
    int Unknowns { get; }

    /// <summary>Whether the masses are diagonal, as the leapfrog needs.</summary>
    bool IsLumped { get; }

    /// <summary>Whether a factor of the equations fits in memory, as Crank–Nicolson needs.</summary>
    bool IsFactorable { get; }

    /// <param name="fillings">Each gives the material of a body, or of <see cref="Scene.NoBody"/>.</param>
    FieldEquation[] Equations(Sector sector, IReadOnlyList<Func<int, Material>> fillings);

    /// <summary>The electric and magnetic dipoles along each axis at the stress points, where the sector has such a field.</summary>
    List<Dipole> Dipoles(Sector sector);

    /// <summary>From potentials at nodes to the unknowns; null where the field has no gradient part.</summary>
    SparseMatrix? Gradient(Sector sector);

    /// <summary>For pictures: E along one axis at points, as sums over unknowns.</summary>
    SparseVector[] Samplers(Sector sector, int axis, IReadOnlyList<Vec3> points);
}

/// <summary>A family of fields that symmetry keeps apart from all others.</summary>
/// <param name="WaveNumber">Along the direction in which nothing changes; around an axis, the azimuthal order.</param>
/// <param name="ElectricSides">The sides of the domain on which tangential E vanishes. On the others tangential H does.</param>
/// <param name="IsDual">The unknown stands for H instead of E, so that metal bounds it with zero slope.</param>
internal readonly record struct Sector(double WaveNumber, Sides ElectricSides, bool IsDual = false);

/// <summary>(K + ξ² Σ ε(iξ) M) u = s. A pinned unknown is zero, and has only a 1 on the diagonal of K.</summary>
internal sealed record FieldEquation(SparseMatrix Stiffness, IReadOnlyList<MassTerm> Masses, bool[] Pinned)
{
    /// <summary>K again, in the form that a box of cells can step without a matrix.</summary>
    public YeeStencil? Stencil { get; init; }

    public int Size => Pinned.Length;

    /// <summary>1 for each free unknown and 0 for each pinned one.</summary>
    public double[] FreeUnknowns() => Array.ConvertAll(Pinned, pinned => pinned ? 0.0 : 1.0);
}

/// <summary>K = Cᵀ R C, where C takes circulations round faces. Edges come first among the unknowns, and then rims.</summary>
/// <param name="Reluctances">R, by face.</param>
/// <param name="RimFaces">The face of each rim, rising.</param>
internal sealed record YeeStencil(int NodesX, int NodesY, int NodesZ, double[] Reluctances, int[] RimFaces);

/// <summary>The part of M that one ε multiplies.</summary>
internal sealed record MassTerm(Response Response, SparseMatrix Matrix);

/// <summary>One component of E or of curl E, averaged over the ball about a stress point. By reciprocity it is both source and probe.</summary>
internal sealed record Dipole(int Point, bool IsElectric, int Axis, SparseVector Weights);
