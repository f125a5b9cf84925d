using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace PdRci.Geometry.Programs;

/// <summary>
/// The volume as that of the unit ball times the mean of rᵈ, where r is the distance to the boundary in a random direction.
/// That mean settles quickly only if the set is round about its centroid, so a random walk first finds such coordinates.
/// </summary>
internal sealed class RadialVolume
{
    private const int Batch = 32, Rounds = 3;

    private readonly int d;
    private readonly bool isSymmetric;
    private readonly Random random;
    private readonly CancellationToken cancellationToken;

    /// <summary>The set is Fz ≤ 1, or |Fz| ≤ 1 if it is symmetric, and a unit of volume in z is e to the power of the scale.</summary>
    private Matrix<double> F;
    private double logScale;

    /// <param name="slabs">A bounded set.</param>
    /// <param name="inner">A point well inside it, in the slabs' coordinates.</param>
    /// <param name="seed">The same seed gives the same estimate.</param>
    /// <param name="cancellationToken">Abandons the estimate.</param>
    public RadialVolume(Slabs slabs, double[] inner, int seed, CancellationToken cancellationToken)
    {
        (d, isSymmetric, random, this.cancellationToken) = (slabs.Dimension, slabs.IsSymmetric, new(seed), cancellationToken);
        List<double[]> rows = [];
        foreach (var slab in slabs.All[d..])
        {
            var at = isSymmetric ? 0 : Spans.Dot(slab.Normal, inner);
            rows.Add(Array.ConvertAll(slab.Normal, entry => entry / (slab.Upper - at)));
            rows.AddRange(isSymmetric || slab.LowerRow < 0 ? [] : [Array.ConvertAll(slab.Normal, entry => entry / (slab.Lower - at))]);
        }

        (F, logScale) = (Matrix<double>.Build.DenseOfRowArrays(rows), slabs.Axes.Index().Sum(axis => Math.Log(axis.Item[axis.Index])));
    }

    /// <param name="mostDirections">The directions after which to stop in any case.</param>
    /// <param name="error">The relative standard error at which to stop.</param>
    public VolumeEstimate Estimate(int mostDirections, double error)
    {
        for (var round = 0; round < Rounds; round++)
        {
            MakeRounder(steps: Math.Max(20 * d * d, Math.Min(150 * d * d, mostDirections / 4)));
        }

        var (rows, directions) = (Array.ConvertAll(F.ToRowMajorArray(), entry => (float)entry), new Vector256<float>[4 * d]);
        var (sum, squares, count) = (0.0, 0.0, 0);
        double StandardError() => Math.Sqrt(Math.Max(0, (squares / count) - Math.Pow(sum / count, 2)) / count);

        // The mean has a heavy tail, so its error is only believed after many directions.
        while (count < mostDirections && (count < 1000 * d || StandardError() > error * sum / count))
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (var value in Powers(rows, directions))
            {
                (sum, squares, count) = (sum + value, squares + (value * value), count + 1);
            }
        }

        var unit = Math.Exp(logScale + (d / 2.0 * Math.Log(Math.PI * d)) - SpecialFunctions.GammaLn((d / 2.0) + 1));
        return new(unit * sum / count, unit * Math.Max(StandardError(), 1e-6 * sum / count));
    }

    /// <summary>(r/√d)ᵈ in a batch of directions, each averaged with its opposite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Powers(float[] rows, Vector256<float>[] directions)
    {
        var entries = System.Runtime.InteropServices.MemoryMarshal.Cast<Vector256<float>, float>(directions.AsSpan());
        var lengths = new double[Batch];
        for (var i = 0; i < entries.Length; i += 2)
        {
            var (u, v) = TwoNormals();
            (entries[i], entries[i + 1]) = (u, v);
            (lengths[i % Batch], lengths[(i + 1) % Batch]) = (lengths[i % Batch] + (u * u), lengths[(i + 1) % Batch] + (v * v));
        }

        Span<Vector256<float>> most = stackalloc Vector256<float>[4], least = stackalloc Vector256<float>[4];
        for (var start = 0; start < rows.Length; start += d)
        {
            Vector256<float> a = default, b = default, c = default, e = default;
            for (var j = 0; j < d; j++)
            {
                var entry = Vector256.Create(rows[start + j]);
                var along = directions.AsSpan(4 * j, 4);
                (a, b, c, e) = (a + (entry * along[0]), b + (entry * along[1]), c + (entry * along[2]), e + (entry * along[3]));
            }

            (most[0], most[1], most[2], most[3]) = (Vector256.MaxNative(most[0], a), Vector256.MaxNative(most[1], b), Vector256.MaxNative(most[2], c), Vector256.MaxNative(most[3], e));
            (least[0], least[1], least[2], least[3]) = (Vector256.MinNative(least[0], a), Vector256.MinNative(least[1], b), Vector256.MinNative(least[2], c), Vector256.MinNative(least[3], e));
        }

        for (var i = 0; i < Batch; i++)
        {
            var (ahead, behind, length) = (most[i / 8][i % 8], -least[i / 8][i % 8], Math.Sqrt(lengths[i] / d));
            lengths[i] = isSymmetric ? Math.Pow(length / Math.Max(ahead, behind), d) : (Math.Pow(length / ahead, d) + Math.Pow(length / behind, d)) / 2;
        }

        return lengths;
    }

    /// <summary>Marsaglia's polar method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (float, float) TwoNormals()
    {
        while (true)
        {
            var (u, v) = ((2 * random.NextSingle()) - 1, (2 * random.NextSingle()) - 1);
            if ((u * u) + (v * v) is > 0 and < 1 and var square)
            {
                var factor = MathF.Sqrt(-2 * MathF.Log(square) / square);
                return (factor * u, factor * v);
            }
        }
    }

    /// <summary>Walks along one axis after another, to a random point of each chord, and moves to the mean and covariance of the walk.</summary>
    private void MakeRounder(int steps)
    {
        var (columns, values, z) = (F.ToColumnArrays(), new double[F.RowCount], new double[d]);
        var visited = Matrix<double>.Build.Dense(d, steps / d);
        for (var sweep = 0; sweep < visited.ColumnCount; sweep++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (var j = 0; j < d; j++)
            {
                z[j] += Move(columns[j], values);
            }

            visited.SetColumn(sweep, z);
        }

        var mean = isSymmetric ? Vector<double>.Build.Dense(d) : visited.RowSums() / visited.ColumnCount;
        var covariance = (visited.TransposeAndMultiply(visited) / visited.ColumnCount) - mean.OuterProduct(mean);
        var root = (covariance + Matrix<double>.Build.DenseDiagonal(d, 1e-12 * covariance.Trace())).Cholesky().Factor;
        var room = 1 - (F * mean);
        F = (F * root).MapIndexed((i, _, entry) => entry / room[i]);
        logScale += root.Diagonal().Sum(Math.Log);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Move(double[] column, double[] values)
    {
        double ahead = 0, behind = 0;
        for (var i = 0; i < column.Length; i++)
        {
            // The share of the way to the row that a unit step takes.
            var share = column[i] / (1 - values[i]);
            var mirrored = isSymmetric ? -column[i] / (1 + values[i]) : share;
            (ahead, behind) = (double.MaxNative(ahead, double.MaxNative(share, mirrored)), double.MinNative(behind, double.MinNative(share, mirrored)));
        }

        var step = (1 / behind) + (((1 / ahead) - (1 / behind)) * (0.0005 + (0.999 * random.NextDouble())));
        Flat.AddScaled(values, step, column);
        return step;
    }
}
