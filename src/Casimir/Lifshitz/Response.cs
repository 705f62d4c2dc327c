using Casimir.Geometry;
using Casimir.Materials;
using Casimir.Thermal;

namespace Casimir.Lifshitz;

/// <summary>
/// How a layer carries one polarisation at one frequency. A wave of transverse number k decays as exp(−κx), with
/// κ² = Stretch · k² + Cutoff, and has the admittance κ / Stiffness.
/// </summary>
/// <param name="Stiffness">µ or ε. For a perfect metal it is 0 or ∞.</param>
internal readonly record struct Response(double Stretch, double Cutoff, double Stiffness)
{
    /// <summary>
    /// Stands in for ξ → 0⁺. It is so far below every damping that each ratio of diverging ε has reached its limit to
    /// rounding, and no product of them overflows.
    /// </summary>
    public const double VanishingEnergyEv = 1e-60;

    public bool IsMirror => Stiffness is 0 or double.PositiveInfinity;

    /// <summary>The electric field lies in the layers for S, and the magnetic field for P.</summary>
    /// <param name="material">Uniaxial about the normal, or else its ε in the layer is averaged.</param>
    /// <param name="frequency">ξ, where zero means the static limit.</param>
    /// <param name="scene">Gives the unit of length, and the space: in 1d and 2d the field of S points along z.</param>
    /// <param name="normal">The unit vector across the layers.</param>
    public static (Response S, Response P) Of(Material material, double frequency, Scene scene, Vec3 normal)
    {
        if (material.IsPerfectMetal)
        {
            return (new(1, 0, 0), new(1, 0, double.PositiveInfinity));
        }

        var isStatic = frequency == 0;
        var xi = isStatic ? Units.Frequency(VanishingEnergyEv, scene.LengthUnitNm) : frequency;
        var mu = isStatic ? material.StaticPermeability : material.Permeability;
        var alongX = Epsilon(0);
        var epsilon = material.Axes.Count == 1 ? new(alongX, alongX, alongX) : new Vec3(alongX, Epsilon(1), Epsilon(2));
        var squares = new Vec3(normal.X * normal.X, normal.Y * normal.Y, normal.Z * normal.Z);
        var (forS, forP) = (epsilon.Z, epsilon.X * squares.Y + epsilon.Y * squares.X);
        if (scene.Space is not (Space.OneD or Space.TwoD))
        {
            forS = forP = epsilon.Dot(new Vec3(1, 1, 1) - squares) / 2;
        }

        return (new(1, xi * xi * forS * mu, mu), new(forP / epsilon.Dot(squares), xi * xi * forP * mu, forP));

        double Epsilon(int axis) => isStatic && material.Along(axis).StaticEpsilon is { } stated
            ? stated
            : material.Epsilon(Units.EnergyEv(xi, scene.LengthUnitNm), axis);
    }

    public double Decay(double kSquared) => Math.Sqrt(Stretch * kSquared + Cutoff);
}
