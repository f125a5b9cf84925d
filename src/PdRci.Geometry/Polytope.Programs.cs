using MathNet.Numerics.LinearAlgebra;
using PdRci.Geometry.Programs;

namespace PdRci.Geometry;

// What can be asked of a set without listing its corners.
public sealed partial class Polytope
{
    /// <summary>Up to this dimension the corners are about as many as the rows.</summary>
    private const int AlwaysListed = 4;

    /// <summary>Beyond that, the corners up to which listing them beats linear programs, and the faces up to which a volume is exact.</summary>
    private const double FewCorners = 2000, FewFaces = 4e6;

    /// <summary>The multiplications that an estimate of the volume may take, and the relative error at which it stops.</summary>
    private const double EstimateWork = 8e9, EstimateError = 3e-3;

    /// <summary>A row that cuts less than this share of the set's width off is redundant.</summary>
    private const double Grazing = 1e-11;

    private readonly Lock gate = new();
    private VolumeEstimate? measured;
    private DualSimplex? shared;
    private int[]? needed;

    /// <summary>Whether questions go to linear programs.</summary>
    internal bool AvoidsCorners => !enumeration.IsKnown && Dimension > AlwaysListed && LikelyCorners > FewCorners;

    internal bool HasExactVolume => Dimension <= AlwaysListed || Math.ScaleB(LikelyCorners, Dimension) <= FewFaces;

    /// <summary>Whether the second half of the rows is the mirror image of the first.</summary>
    internal bool IsMirrored => RowCount % 2 == 0 && Enumerable.Range(0, rows.Length / 2).All(i => rows[(rows.Length / 2) + i] == (i % (Dimension + 1) == Dimension ? rows[i] : -rows[i]));

    /// <summary>The arithmetic that this set's linear programs have taken.</summary>
    internal long Work => shared?.Work ?? 0;

    private Slabs Slabs => field ??= new(rows, Dimension);

    private DualSimplex Simplex => shared ??= new(Slabs);

    /// <summary>The smaller of two guesses: a box's corners times those that further rows add at most, and the mean for many random rows.</summary>
    private double LikelyCorners
    {
        get
        {
            var (d, m) = (Dimension, Math.Max(RowCount, Dimension + 1));
            var asBoxes = Math.Pow(2, d) * Math.Pow(Math.Max(1, m / (2.0 * d)), d / 2.0 + 1);
            return Math.Min(asBoxes, m * MathNet.Numerics.SpecialFunctions.Factorial(d) / 4);
        }
    }

    /// <summary>Whether the other set satisfies every row of this one, to within 1e-11 of its own width across that row.</summary>
    public bool Contains(Polytope other)
    {
        CheckDimension(other.Dimension, nameof(other));
        return A.EnumerateRows().Zip(B).All(row => other.Support(row.First) is var reach
            && (reach <= row.Second || (other.Support(-row.First) + reach is var width && double.IsFinite(width) && reach - row.Second <= Grazing * width)));
    }

    /// <summary>The volume: exact, with an error of 0, where that is cheap, and otherwise a seeded estimate.</summary>
    public VolumeEstimate Measure(CancellationToken cancellationToken = default) => measured ??= HasExactVolume
        ? new(WithFacets(cancellationToken).Volume, 0)
        : Estimate((int)Math.Min(4e6, EstimateWork / rows.Length * 2), EstimateError, seed: 0, cancellationToken);

    /// <summary>Estimates the volume from the distances to the boundary in random directions. It lists no corners.</summary>
    /// <param name="samples">The number of directions. The error falls as its square root.</param>
    /// <param name="seed">The same seed gives the same estimate.</param>
    public VolumeEstimate EstimateVolume(int samples = 100_000, int seed = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(samples);
        return Estimate(samples, error: 0, seed, CancellationToken.None);
    }

    internal VolumeEstimate Estimate(int directions, double error, int seed, CancellationToken cancellationToken) => Inside(out var isUnbounded) is { } inner
        ? new RadialVolume(Slabs, inner, seed, cancellationToken).Estimate(directions, error)
        : new(isUnbounded ? double.PositiveInfinity : 0, 0);

    /// <summary>A point well inside; null if the set is empty, flat or unbounded.</summary>
    internal double[]? InnerPoint() => Inside(out _) is { } inner ? Slabs.FromFrame(inner) : null;

    /// <summary>The same as <see cref="Support(ReadOnlySpan{double})"/>, except that any upper bound up to <paramref name="enough"/> may stand for it.</summary>
    internal double Support(ReadOnlySpan<double> direction, double enough)
    {
        if (!AvoidsCorners)
        {
            return IsBounded ? Graph.Support(direction) : Graph.UnboundedSupport(direction);
        }

        lock (gate)
        {
            return Simplex.Maximise(Slabs.ToFrame(direction), enough);
        }
    }

    /// <summary>A point of a bounded set at which direction·x is largest.</summary>
    internal Vector<double> Farthest(double[] direction)
    {
        lock (gate)
        {
            Simplex.Maximise(Slabs.ToFrame(direction));
            return Vector<double>.Build.Dense(Slabs.FromFrame(Simplex.Point));
        }
    }

    /// <summary>Rows and weights, from 0 up but for rounding, that add up to the direction with the least sum of bounds.</summary>
    /// <remarks>Any that give a sum up to <paramref name="enough"/> will do.</remarks>
    internal (int Row, double Weight)[] Multipliers(double[] direction, double enough)
    {
        lock (gate)
        {
            var g = Slabs.ToFrame(direction);
            Simplex.Maximise(g, enough);
            Simplex.Polish(g);
            return [.. Simplex.Rows()];
        }
    }

    /// <summary>This set, ready to answer <see cref="Support(ReadOnlySpan{double})"/> at once.</summary>
    internal Polytope Prepared(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return AvoidsCorners ? this : WithCorners(cancellationToken);
    }

    /// <summary>The rows that the set needs, rising. Of rows that coincide, it is the first.</summary>
    internal IReadOnlyList<int> NeededRows(CancellationToken cancellationToken) => needed ??=
        AvoidsCorners ? RowsThatCut(cancellationToken)
        : WithFacets(cancellationToken) is { IsBounded: true, Facets.Count: > 0 } ? [.. Facets.Select(facet => facet.Row)]
        : [.. Enumerable.Range(0, Graph.Count).SelectMany(RowsOf).Where(row => row >= 0).Distinct().Order()];

    /// <summary>Lifts each row in turn, and puts it back if the set then reaches past it.</summary>
    private int[] RowsThatCut(CancellationToken cancellationToken)
    {
        var (simplex, kept) = (new DualSimplex(Slabs), new List<int>());
        for (var index = Slabs.All.Length - 1; index >= Dimension; index--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var slab = Slabs.All[index];
            var grazing = Grazing * (Math.Abs(slab.Upper) + (slab.LowerRow < 0 ? 0 : Math.Abs(slab.Lower)));
            bool Cuts(int side, double bound)
            {
                simplex.Lift(index, side);
                return simplex.Maximise(Array.ConvertAll(slab.Normal, entry => side * entry), bound + grazing) > bound + grazing;
            }

            var upperCuts = Cuts(1, slab.Upper);
            Keep(upperCuts, 1, slab.UpperRow);
            simplex.Lift(index, -1);
            Keep(slab.LowerRow >= 0 && (Slabs.IsSymmetric ? upperCuts : Cuts(-1, -slab.Lower)), -1, slab.LowerRow);

            void Keep(bool isNeeded, int side, int row)
            {
                if (isNeeded)
                {
                    simplex.Restore(index, side);
                    kept.Add(row);
                }
            }
        }

        return [.. kept.Order()];
    }

    /// <summary>In the slabs' coordinates. It has a program of its own, so that earlier questions leave no trace in it.</summary>
    private double[]? Inside(out bool isUnbounded)
    {
        var (simplex, inner) = (new DualSimplex(Slabs), new double[Dimension]);
        foreach (var axis in Slabs.All[..Dimension].ToArray().SelectMany(slab => new[] { slab.Normal, Array.ConvertAll(slab.Normal, entry => -entry) }))
        {
            if (simplex.Maximise(axis) is var reach && !double.IsFinite(reach))
            {
                isUnbounded = reach > 0;
                return null;
            }

            Flat.AddScaled(inner, 0.5 / Dimension, simplex.Point);
        }

        isUnbounded = false;
        return Deepened(inner, simplex) ? inner : null;
    }

    /// <summary>Moves a point of the set off each side that it lies on. False if the set is flat there.</summary>
    private bool Deepened(double[] inner, DualSimplex simplex)
    {
        const double Touching = 1e-11;
        foreach (var slab in Slabs.All[Dimension..])
        {
            foreach (var (side, bound) in (ReadOnlySpan<(int, double)>)[(1, slab.Upper), (-1, -slab.Lower)])
            {
                double Room() => bound - (side * Spans.Dot(slab.Normal, inner)) - (Touching * Flat.Norm(inner));
                if (Room() <= 0)
                {
                    simplex.Maximise(Array.ConvertAll(slab.Normal, entry => -side * entry));
                    Flat.Scale(inner, 0.75);
                    Flat.AddScaled(inner, 0.25, simplex.Point);
                }

                if (Room() <= 0)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
