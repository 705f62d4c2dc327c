using System.Runtime.InteropServices;

namespace Casimir.Fdtd.Algebra;

/// <summary>A zeroed field for a batch of sources, aligned to cache lines and kept off the garbage-collected heap.</summary>
internal readonly unsafe struct LaneBuffer<T> : IDisposable
    where T : unmanaged, ILanes<T>
{
    private const int CacheLine = 64;
    private readonly nuint bytes;

    public LaneBuffer(int unknowns)
    {
        bytes = (nuint)Math.Max(unknowns, 1) * (nuint)sizeof(T);
        Values = (T*)NativeMemory.AlignedAlloc(bytes, CacheLine);
        Clear();
    }

    public T* Values { get; }

    public ref double this[int unknown, int lane] => ref ((double*)(Values + unknown))[lane];

    public void Clear() => NativeMemory.Clear(Values, bytes);

    public void Dispose() => NativeMemory.AlignedFree(Values);
}
