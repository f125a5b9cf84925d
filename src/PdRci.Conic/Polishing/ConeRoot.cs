using static PdRci.Conic.Checking.PackedMatrix;

namespace PdRci.Conic.Polishing;

/// <summary>
/// A member of a product of cones, held as a root of low rank: V with V·V' for a matrix, v with v² for a number, and the Jordan root in a
/// second-order cone. Whatever is added to the root, its square stays in the cone. Rows of equalities are free, or else 0.
/// An exponential cone has no root, so its rows are free unless they are negligible, and only the check keeps them in the cone.
/// </summary>
internal sealed class ConeRoot
{
    private readonly List<Block> _blocks = [];
    private readonly int _rows;

    /// <param name="cones">The cones.</param>
    /// <param name="vector">A member, or nearly one.</param>
    /// <param name="cut">Eigenvalues up to about this size are taken for 0.</param>
    /// <param name="isDual">Whether the rows of equalities are free.</param>
    public ConeRoot(ReadOnlySpan<Cone> cones, double[] vector, double cut, bool isDual)
    {
        List<double> entries = [];
        foreach (var cone in cones)
        {
            var (rows, start) = (vector[_rows..(_rows + cone.Rows)], entries.Count);
            entries.AddRange(cone.Kind switch
            {
                ConeKind.Semidefinite => MatrixRoot(rows, cone.Size, cut),
                ConeKind.SecondOrder => JordanRoot(rows, cut),
                ConeKind.Nonnegative => Array.ConvertAll(rows, value => Root(value, cut)),
                ConeKind.Exponential => Accuracy.Largest(rows) > cut ? rows : [],
                _ => isDual ? rows : [],
            });
            if (entries.Count > start)
            {
                _blocks.Add(new(cone, _rows, start, entries.Count - start));
            }

            _rows += cone.Rows;
        }

        Entries = [.. entries];
    }

    /// <summary>The root of the given vector. A matrix's is stored by columns.</summary>
    public double[] Entries { get; }

    public double[] Square(double[] root)
    {
        var square = Derivative(root, root);
        foreach (var block in _blocks.Where(block => block.Cone.Kind is not (ConeKind.Zero or ConeKind.Exponential)))
        {
            foreach (ref var value in square.AsSpan(block.Row, block.Cone.Rows))
            {
                value /= 2;
            }
        }

        return square;
    }

    /// <summary>How the square changes with a step of the root.</summary>
    [MethodImpl(Kernel)]
    public double[] Derivative(ReadOnlySpan<double> root, ReadOnlySpan<double> step)
    {
        var change = new double[_rows];
        foreach (var (cone, row, start, length) in _blocks)
        {
            var rows = change.AsSpan(row, cone.Rows);
            if (cone.Kind != ConeKind.Semidefinite)
            {
                VectorDerivative(cone.Kind, root.Slice(start, length), step.Slice(start, length), rows);
                continue;
            }

            for (var column = start; column < start + length; column += cone.Size)
            {
                ReadOnlySpan<double> v = root.Slice(column, cone.Size), d = step.Slice(column, cone.Size);
                for (int j = 0, place = 0; j < v.Length; j++)
                {
                    for (var i = 0; i < j; i++)
                    {
                        rows[place++] += Sqrt2 * (v[i] * d[j] + d[i] * v[j]);
                    }

                    rows[place++] += 2 * v[j] * d[j];
                }
            }
        }

        return change;
    }

    /// <summary>The adjoint of <see cref="Derivative"/>.</summary>
    [MethodImpl(Kernel)]
    public double[] Gradient(ReadOnlySpan<double> root, ReadOnlySpan<double> weights)
    {
        var gradient = new double[Entries.Length];
        foreach (var (cone, row, start, length) in _blocks)
        {
            var rows = weights.Slice(row, cone.Rows);
            if (cone.Kind != ConeKind.Semidefinite)
            {
                VectorDerivative(cone.Kind, root.Slice(start, length), rows, gradient.AsSpan(start, length));
                continue;
            }

            for (var column = start; column < start + length; column += cone.Size)
            {
                var v = root.Slice(column, cone.Size);
                var g = gradient.AsSpan(column, cone.Size);
                for (int j = 0, place = 0; j < v.Length; j++)
                {
                    for (var i = 0; i < j; i++)
                    {
                        var weight = Sqrt2 * rows[place++];
                        g[i] += weight * v[j];
                        g[j] += weight * v[i];
                    }

                    g[j] += 2 * rows[place++] * v[j];
                }
            }
        }

        return gradient;
    }

    /// <summary>Each of these maps is its own adjoint.</summary>
    [MethodImpl(Kernel)]
    private static void VectorDerivative(ConeKind kind, ReadOnlySpan<double> v, ReadOnlySpan<double> step, Span<double> result)
    {
        for (var i = 0; i < v.Length; i++)
        {
            result[i] = kind switch
            {
                ConeKind.Zero or ConeKind.Exponential => step[i],
                ConeKind.Nonnegative => 2 * v[i] * step[i],
                _ => i == 0 ? 2 * Spans.Dot(v, step) : 2 * (v[0] * step[i] + step[0] * v[i]),
            };
        }
    }

    private static double Root(double value, double cut) => value > cut ? Math.Sqrt(value) : 0;

    private static double[] JordanRoot(double[] rows, double cut)
    {
        if (rows.Length == 0)
        {
            return rows;
        }

        var length = Math.Sqrt(Spans.Dot(rows.AsSpan(1), rows.AsSpan(1)));
        var (large, small) = (Root(rows[0] + length, cut), Root(rows[0] - length, cut));
        return [(large + small) / 2, .. rows.Skip(1).Select(value => length > 0 ? (large - small) / 2 * value / length : 0)];
    }

    /// <summary>Cholesky's method with the largest pivot first, which reveals the rank. It overwrites the matrix.</summary>
    private static double[] MatrixRoot(double[] matrix, int side, double cut)
    {
        List<double> columns = [];
        for (var rank = 0; rank < side; rank++)
        {
            var pivot = Enumerable.Range(0, side).MaxBy(i => matrix[Diagonal(i)]);
            if (Root(matrix[Diagonal(pivot)], cut) is not (> 0 and var root))
            {
                break;
            }

            double[] v = [.. Enumerable.Range(0, side).Select(i => i == pivot ? root : matrix[Triangle(Math.Max(i, pivot)) + Math.Min(i, pivot)] / (Sqrt2 * root))];
            for (int j = 0, place = 0; j < side; j++)
            {
                for (var i = 0; i <= j; i++, place++)
                {
                    matrix[place] = i == pivot || j == pivot ? 0 : matrix[place] - (i == j ? 1 : Sqrt2) * v[i] * v[j];
                }
            }

            columns.AddRange(v);
        }

        return [.. columns];
    }

    /// <summary>A cone, its first row, and where its root lies among the entries.</summary>
    private readonly record struct Block(Cone Cone, int Row, int Start, int Length);
}
