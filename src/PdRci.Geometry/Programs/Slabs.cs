using System.Runtime.InteropServices;

namespace PdRci.Geometry.Programs;

/// <summary>
/// The rows of a polytope as lower ≤ a·y ≤ upper, with unit normals, in coordinates x = Ty in which those normals spread evenly.
/// A row and its mirror image share a slab. The first slabs are a box far outside, and a missing side lies beyond that.
/// </summary>
internal sealed class Slabs
{
    /// <summary>How many times farther away than a typical row the box lies.</summary>
    private const double Far = 1e7;

    private readonly List<Slab> slabs = [];

    /// <param name="rows">The rows (a, b), one after another.</param>
    /// <param name="d">The dimension.</param>
    public Slabs(double[] rows, int d)
    {
        Dimension = d;
        var given = Paired(rows, d);
        Axes = SpreadingAxes(rows, given, d);
        slabs.AddRange(Enumerable.Range(0, d).Select(j => new Slab([.. Enumerable.Range(0, d).Select(i => i == j ? 1.0 : 0)], 1, double.NegativeInfinity, double.PositiveInfinity, -1, -1)));
        foreach (var (upper, lower) in given)
        {
            var normal = ToFrame(rows.AsSpan(upper * (d + 1), d));
            var length = Flat.Norm(normal) is > 0 and var norm ? norm : 1;
            Flat.Scale(normal, 1 / length);
            slabs.Add(new(normal, length, lower < 0 ? double.NegativeInfinity : -rows[(lower * (d + 1)) + d] / length, rows[(upper * (d + 1)) + d] / length, lower, upper));
        }

        var distances = slabs.Skip(d).Select(slab => Math.Abs(slab.Upper)).Where(distance => distance > 0).Order().DefaultIfEmpty(1).ToList();
        Reach = Math.Max(Far * distances[distances.Count / 2], 10 * distances[^1]);
        IsSymmetric = slabs.Skip(d).All(slab => slab.Lower == -slab.Upper);
    }

    public int Dimension { get; }

    /// <summary>The columns of T.</summary>
    public double[][] Axes { get; }

    /// <summary>The half-width of the box.</summary>
    public double Reach { get; }

    public bool IsSymmetric { get; }

    public ReadOnlySpan<Slab> All => CollectionsMarshal.AsSpan(slabs);

    public double[] ToFrame(ReadOnlySpan<double> direction)
    {
        var mapped = new double[Dimension];
        for (var j = 0; j < mapped.Length; j++)
        {
            mapped[j] = Spans.Dot(Axes[j], direction);
        }

        return mapped;
    }

    public double[] FromFrame(ReadOnlySpan<double> y)
    {
        var x = new double[Dimension];
        for (var j = 0; j < x.Length; j++)
        {
            Flat.AddScaled(x, y[j], Axes[j]);
        }

        return x;
    }

    /// <summary>Each row with its exact mirror image, or −1. A row of zeros that holds says nothing.</summary>
    private static List<(int Upper, int Lower)> Paired(double[] rows, int d)
    {
        List<(int Upper, int Lower)> pairs = [];
        Dictionary<double, int> open = [];
        double[] oblique = [.. Enumerable.Range(0, d).Select(j => 1 / (j + Math.PI))];
        bool Mirrors(int first, int second) => Enumerable.Range(0, d).All(j => rows[(first * (d + 1)) + j] == -rows[(second * (d + 1)) + j]);
        for (var row = 0; row < rows.Length / (d + 1); row++)
        {
            var key = Spans.Dot(oblique, rows.AsSpan(row * (d + 1), d));
            if (open.TryGetValue(-key, out var pair) && Mirrors(pairs[pair].Upper, row))
            {
                pairs[pair] = (pairs[pair].Upper, row);
                open.Remove(-key);
            }
            else if (rows.AsSpan(row * (d + 1), d).ContainsAnyExcept(0.0) || rows[(row * (d + 1)) + d] < 0)
            {
                open.TryAdd(key, pairs.Count);
                pairs.Add((row, -1));
            }
        }

        return pairs;
    }

    /// <summary>Gram and Schmidt's method on the columns of the rows, each divided by its bound where the origin is inside.</summary>
    private static double[][] SpreadingAxes(double[] rows, List<(int Upper, int Lower)> pairs, int d)
    {
        double Bound(int row) => rows[(row * (d + 1)) + d];
        var isAboutOrigin = pairs.TrueForAll(pair => Bound(pair.Upper) > 0 && (pair.Lower < 0 || Bound(pair.Lower) > 0));
        var sizes = pairs.ConvertAll(pair => pair.Lower >= 0 && Bound(pair.Upper) + Bound(pair.Lower) is > 0 and var width ? width / 2 : isAboutOrigin ? Bound(pair.Upper) : 1);
        var (axes, columns) = (new double[d][], new double[d][]);
        for (var j = 0; j < d; j++)
        {
            (axes[j], columns[j]) = (new double[d], new double[pairs.Count]);
            axes[j][j] = 1;
            for (var i = 0; i < pairs.Count; i++)
            {
                columns[j][i] = rows[(pairs[i].Upper * (d + 1)) + j] / sizes[i];
            }

            var whole = Flat.Norm(columns[j]);
            for (var k = 0; k < j; k++)
            {
                var along = Spans.Dot(columns[k], columns[j]);
                Flat.AddScaled(columns[j], -along, columns[k]);
                Flat.AddScaled(axes[j], -along, axes[k]);
            }

            // What is left of a column that depends on the others is round-off, and the set is unbounded along its axis.
            var rest = Flat.Norm(columns[j]);
            var isFree = rest <= 1e-14 * whole;
            Flat.Scale(axes[j], !isFree ? 1 / rest : whole > 0 ? 1 / whole : 1);
            Flat.Scale(columns[j], isFree ? 0 : 1 / rest);
        }

        return axes;
    }

    /// <summary>The rows that give its two sides are <paramref name="Length"/> times as long as its normal. A side without a row has −1.</summary>
    public readonly record struct Slab(double[] Normal, double Length, double Lower, double Upper, int LowerRow, int UpperRow);
}
