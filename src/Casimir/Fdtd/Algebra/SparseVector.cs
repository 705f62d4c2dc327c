namespace Casimir.Fdtd.Algebra;

internal sealed record SparseVector(int[] Indices, double[] Values)
{
    /// <summary>Sums terms that may repeat an index. It can be used again after <see cref="Take"/>.</summary>
    public sealed class Builder(int size)
    {
        private readonly double[] sums = new double[size];
        private readonly bool[] seen = new bool[size];
        private readonly List<int> indices = [];

        public void Add(int index, double value)
        {
            if (!seen[index])
            {
                seen[index] = true;
                indices.Add(index);
            }

            sums[index] += value;
        }

        public void Add(SparseVector vector, double factor)
        {
            for (var i = 0; factor != 0 && i < vector.Indices.Length; i++)
            {
                Add(vector.Indices[i], factor * vector.Values[i]);
            }
        }

        public SparseVector Take(double factor = 1)
        {
            var vector = new SparseVector([.. indices], new double[indices.Count]);
            for (var i = 0; i < indices.Count; i++)
            {
                vector.Values[i] = factor * sums[indices[i]];
                (sums[indices[i]], seen[indices[i]]) = (0, false);
            }

            indices.Clear();
            return vector;
        }
    }
}
