namespace Casimir.Fdtd.Algebra;

internal unsafe interface ILinearSolver : IDisposable
{
    /// <summary>x ← A⁻¹·x in every lane.</summary>
    void Solve<T>(T* x, CancellationToken cancellation)
        where T : unmanaged, ILanes<T>;
}
