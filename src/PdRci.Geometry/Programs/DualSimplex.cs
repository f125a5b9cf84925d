using System.Numerics;
using System.Runtime.CompilerServices;

namespace PdRci.Geometry.Programs;

/// <summary>
/// Maximises one direction after another over <see cref="Slabs"/>, by the dual simplex method with bound flips. Any d independent slabs
/// bound a direction once each takes the side that its multiplier asks for. So every program starts from the basis of the
/// last, and every step gives an upper bound, at which a test for redundancy can stop.
/// </summary>
internal sealed class DualSimplex
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>The violation that counts as none, and the least pivot, each beside the size of its kind.</summary>
    private const double Feasible = 2e-14, Pivot = 1e-9;

    private readonly Slabs slabs;
    private readonly int d, count;

    /// <summary>The normals in groups of one vector's width, with a vector for each coordinate.</summary>
    private readonly Vector<double>[] normals;
    private readonly double[] lower, upper;

    /// <summary>The slabs of the basis, the side that each takes, and the columns of its inverse.</summary>
    private readonly int[] basis, sides;
    private readonly double[][] edges;
    private readonly double[] point, multipliers, rates, breaks;
    private int pivots;

    public DualSimplex(Slabs slabs)
    {
        (this.slabs, d, count) = (slabs, slabs.Dimension, slabs.All.Length);
        var (width, groups) = (Vector<double>.Count, (count / Vector<double>.Count) + 1);
        (normals, lower, upper) = (new Vector<double>[groups * d], new double[groups * width], new double[groups * width]);
        var entries = System.Runtime.InteropServices.MemoryMarshal.Cast<Vector<double>, double>(normals.AsSpan());
        for (var i = 0; i < count; i++)
        {
            Restore(i);
            for (var j = 0; j < d; j++)
            {
                entries[(((i / width * d) + j) * width) + (i % width)] = slabs.All[i].Normal[j];
            }
        }

        (basis, sides, edges) = ([.. Enumerable.Range(0, d)], new int[d], [.. Enumerable.Range(0, d).Select(j => (double[])slabs.All[j].Normal.Clone())]);
        (point, multipliers, rates, breaks) = (new double[d], new double[d], new double[d], new double[d]);
    }

    /// <summary>Where the last program ended, in the slabs' coordinates.</summary>
    public ReadOnlySpan<double> Point => point;

    /// <summary>The arithmetic done so far.</summary>
    public long Work { get; private set; }

    /// <summary>The polytope's rows in the last basis, with the weights under which they add up to the last direction.</summary>
    public IEnumerable<(int Row, double Weight)> Rows() =>
        Enumerable.Range(0, d).Select(j => (Row: RowOf(j), Weight: sides[j] * multipliers[j] / slabs.All[basis[j]].Length)).Where(item => item.Row >= 0);

    /// <summary>Leaves one side of a slab out, until it is restored.</summary>
    public void Lift(int slab, int side) => (side > 0 ? upper : lower)[slab] = side * d * slabs.Reach;

    public void Restore(int slab, int side = 0)
    {
        var far = slab < d ? slabs.Reach : d * slabs.Reach;
        lower[slab] = side <= 0 ? Math.Max(slabs.All[slab].Lower, -far) : lower[slab];
        upper[slab] = side >= 0 ? Math.Min(slabs.All[slab].Upper, far) : upper[slab];
    }

    /// <summary>The largest g·y: −∞ if the set is empty, and +∞ if it reaches the box. Any bound up to <paramref name="enough"/> may stand for it.</summary>
    [MethodImpl(Hot)]
    public double Maximise(ReadOnlySpan<double> g, double enough = double.NegativeInfinity)
    {
        for (var j = 0; j < d; j++)
        {
            multipliers[j] = Spans.Dot(edges[j], g);
            sides[j] = multipliers[j] < 0 ? -1 : 1;
        }

        // Degenerate steps could cycle. The bound holds wherever they are broken off.
        for (var steps = 0; steps < 100 * (d + 10); steps++)
        {
            Locate();
            var (slab, excess) = Spans.Dot(g, point) <= enough ? default : MostViolated();
            if (excess == 0)
            {
                break;
            }

            if (!TryEnter(slab, excess))
            {
                return double.NegativeInfinity;
            }

            if (++pivots % (4 * d) == 0)
            {
                Invert(g);
            }
        }

        return Bound(g);
    }

    /// <summary>Takes the rounding of the updates out of the multipliers, by a step of refinement.</summary>
    public void Polish(ReadOnlySpan<double> g)
    {
        double[] miss = [.. g];
        for (var j = 0; j < d; j++)
        {
            Flat.AddScaled(miss, -multipliers[j], slabs.All[basis[j]].Normal);
        }

        for (var j = 0; j < d; j++)
        {
            multipliers[j] += Spans.Dot(edges[j], miss);
        }
    }

    private int RowOf(int j) => sides[j] > 0 ? slabs.All[basis[j]].UpperRow : slabs.All[basis[j]].LowerRow;

    private double Side(int j) => sides[j] > 0 ? upper[basis[j]] : lower[basis[j]];

    private double Bound(ReadOnlySpan<double> g)
    {
        var (bound, noise) = (0.0, Pivot * Flat.Norm(g));
        for (var j = 0; j < d; j++)
        {
            var isFar = Math.Abs(Side(j)) >= slabs.Reach;
            bound += !isFar ? multipliers[j] * Side(j) : Math.Abs(multipliers[j]) > noise ? double.PositiveInfinity : 0;
        }

        return bound;
    }

    [MethodImpl(Hot)]
    private void Locate()
    {
        Array.Clear(point);
        for (var j = 0; j < d; j++)
        {
            Flat.AddScaled(point, Side(j), edges[j]);
        }
    }

    /// <summary>The excess is positive above the slab, negative below it, and 0 if the point meets them all.</summary>
    [MethodImpl(Hot)]
    private (int Slab, double Excess) MostViolated()
    {
        var (worst, most, excess) = (0, Feasible * d * Flat.Norm(point), 0.0);
        Work += (long)d * (count + (16 * d));
        for (int first = 0, at = 0; first < count; first += Vector<double>.Count, at += d)
        {
            var (even, odd) = (Vector<double>.Zero, d % 2 == 1 ? normals[at + d - 1] * point[d - 1] : Vector<double>.Zero);
            for (var j = 1; j < d; j += 2)
            {
                even += normals[at + j - 1] * point[j - 1];
                odd += normals[at + j] * point[j];
            }

            var (above, below) = (even + odd - new Vector<double>(upper, first), new Vector<double>(lower, first) - (even + odd));
            var violations = Vector.MaxNative(above, below);
            for (var lane = 0; Vector.GreaterThanAny(violations, new Vector<double>(most)) && lane < Vector<double>.Count; lane++)
            {
                // Rounding can put the point just outside a slab that fixes it.
                if (violations[lane] > most && (Array.IndexOf(basis, first + lane) < 0 || lower[first + lane] > upper[first + lane]))
                {
                    (worst, most, excess) = (first + lane, violations[lane], above[lane] > below[lane] ? above[lane] : -below[lane]);
                }
            }
        }

        return (worst, excess);
    }

    /// <summary>Raises the slab's multiplier. Each one of the basis that passes 0 changes its side, until that would overshoot, and that one leaves.</summary>
    [MethodImpl(Hot)]
    private bool TryEnter(int slab, double excess)
    {
        var (side, left, largest) = (Math.Sign(excess), Math.Abs(excess), 0.0);
        for (var j = 0; j < d; j++)
        {
            rates[j] = Spans.Dot(edges[j], slabs.All[slab].Normal);
            largest = Math.Max(largest, Math.Abs(rates[j]));
        }

        for (var j = 0; j < d; j++)
        {
            // The tiny addition breaks ties in favour of the larger pivot.
            var rate = side * sides[j] * rates[j];
            breaks[j] = rate > Pivot * largest ? (Math.Max(0, sides[j] * multipliers[j]) + 1e-200) / rate : double.PositiveInfinity;
        }

        while (lower[slab] <= upper[slab] && Least(breaks) is >= 0 and var j)
        {
            var relief = Math.Abs(rates[j]) * (upper[basis[j]] - lower[basis[j]]);
            if (relief >= left * (1 - Pivot))
            {
                Exchange(j, slab, side);
                return true;
            }

            (left, sides[j], breaks[j]) = (left - relief, -sides[j], double.PositiveInfinity);
        }

        return false;
    }

    [MethodImpl(Hot)]
    private static int Least(double[] values)
    {
        var (place, least) = (-1, double.PositiveInfinity);
        for (var j = 0; j < values.Length; j++)
        {
            (place, least) = values[j] < least ? (j, values[j]) : (place, least);
        }

        return place;
    }

    [MethodImpl(Hot)]
    private void Exchange(int place, int slab, int side)
    {
        Flat.Scale(edges[place], 1 / rates[place]);
        multipliers[place] /= rates[place];
        for (var j = 0; j < d; j++)
        {
            if (j != place && rates[j] != 0)
            {
                Flat.AddScaled(edges[j], -rates[j], edges[place]);
                multipliers[j] -= rates[j] * multipliers[place];
            }
        }

        (basis[place], sides[place]) = (slab, side);
    }

    /// <summary>One sweep of exchanges of each slab for itself, which makes the inverse exact again.</summary>
    [MethodImpl(Hot)]
    private void Invert(ReadOnlySpan<double> g)
    {
        for (var place = 0; place < d; place++)
        {
            for (var j = 0; j < d; j++)
            {
                rates[j] = Spans.Dot(edges[j], slabs.All[basis[place]].Normal);
            }

            Exchange(place, basis[place], sides[place]);
        }

        for (var j = 0; j < d; j++)
        {
            multipliers[j] = Spans.Dot(edges[j], g);
        }
    }
}
