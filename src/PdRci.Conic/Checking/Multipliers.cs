using static PdRci.Conic.Checking.PackedMatrix;

namespace PdRci.Conic.Checking;

/// <summary>A vector z, and what it proves on the program's own data: that no point exists, or that a point is optimal.</summary>
internal sealed class Multipliers
{
    /// <summary>An optimum counts as zero below this share of its terms times the tolerance, since it has no digits to agree on.</summary>
    private const double ZeroShare = 1e-4;

    private readonly ConicProblem _problem;

    /// <summary>The most that each entry could be, given its cone's diagonal: √(ZᵢᵢZⱼⱼ) in a matrix. It follows any change of units.</summary>
    private readonly double[] _reach;

    /// <summary>A'z, and the size of the terms of each of its entries.</summary>
    private readonly double[] _products, _terms;

    public Multipliers(ConicProblem problem, double[] z)
    {
        (_problem, Z) = (problem, z);
        _reach = Reach(problem, z);
        (_products, _terms) = (problem.A.TransposedTimes(z), problem.A.TransposedTimes(_reach, ofSizes: true));
    }

    public double[] Z { get; }

    /// <summary>z, or else z without its noise, if that proves the program infeasible. Otherwise null.</summary>
    public static double[]? Certificate(ConicProblem problem, double[] z)
    {
        if (new Multipliers(problem, z).Refutes())
        {
            return z;
        }

        double Size(int row) => Math.Abs(z[row]) / problem.NaturalUnits.OfMultiplier(row);
        var sizes = Array.ConvertAll(Diagonals(problem), rows => Math.Min(Size(rows.First), Size(rows.Second)));
        return Noise.Cuts(sizes, Accuracy.Largest(sizes))
            .Select(cut => z.Select((value, row) => sizes[row] <= cut ? 0 : value).ToArray())
            .FirstOrDefault(cleaned => new Multipliers(problem, cleaned).Refutes());
    }

    /// <summary>Whether an objective is too close to zero, for its error, to have a digit of its own.</summary>
    public static bool MayBeZero(double cost, double error) => Math.Abs(cost) <= 4 * error;

    /// <summary>
    /// How far the objective at a point may be from the optimum, as a share of its own size: the largest of the gap and of
    /// what the two residuals are worth at this pair. It takes z to be in its cone, and <see cref="IsResolved"/>.
    /// </summary>
    public double ObjectiveError(Slack slack)
    {
        var q = _problem.Q;
        var neglected = 0.0;
        for (var column = 0; column < q.Length; column++)
        {
            neglected += Math.Abs((_products[column] + q[column]) * slack.X[column]);
        }

        var cost = Spans.Dot(q, slack.X);
        var gap = Math.Max(Math.Abs(cost + Spans.Dot(_problem.B, Z)), Math.Abs(Spans.Dot(Z, slack.Values)));
        var error = Math.Max(gap, neglected);
        var size = MayBeZero(cost, error) ? Math.Max(Math.Abs(cost), ZeroLevel(slack)) : Math.Abs(cost);
        return error == 0 ? 0 : error / size is var share && double.IsNaN(share) ? double.PositiveInfinity : share;
    }

    /// <summary>
    /// Whether each equation of A'z + q = 0 holds to a share of its own terms. Until it does, the objective may yet fall far along a
    /// variable that z is too coarse to see. Equations that hold nothing but the noise of idle constraints pass once that is dropped.
    /// </summary>
    [MethodImpl(Kernel)]
    public bool IsResolved(Slack slack, double share)
    {
        ReadOnlySpan<int> starts = _problem.A.ColumnStarts, rows = _problem.A.RowIndices;
        var q = _problem.Q;
        (int First, int Second)[]? diagonals = null;
        for (var z = this; ;)
        {
            bool[]? isDropped = null;
            for (var column = 0; column < q.Length; column++)
            {
                if (Math.Abs(z._products[column] + q[column]) <= share * z._terms[column])
                {
                    continue;
                }

                if (q[column] != 0 || !double.IsFinite(z._terms[column]))
                {
                    return false;
                }

                (diagonals, isDropped) = (diagonals ?? Diagonals(_problem), isDropped ?? new bool[Z.Length]);
                foreach (var row in rows[starts[column]..starts[column + 1]])
                {
                    var (i, j) = diagonals[row];
                    isDropped[z._reach[i] * slack.Terms[i] < z._reach[j] * slack.Terms[j] ? i : j] |= z._reach[row] > 0;
                }
            }

            if (isDropped is null || diagonals is null)
            {
                return true;
            }

            var rest = new double[Z.Length];
            for (var row = 0; row < rest.Length; row++)
            {
                rest[row] = isDropped[diagonals[row].First] || isDropped[diagonals[row].Second] ? 0 : z.Z[row];
            }

            if (rest.AsSpan().SequenceEqual(z.Z))
            {
                return false;
            }

            z = new(_problem, rest);
        }
    }

    /// <summary>The terms of z's: how far the optimum would move if all the data changed by their own size.</summary>
    public double Worth(Slack slack) => Spans.Dot(_reach, slack.Terms);

    /// <summary>Whether z lies in the dual cone, to within rounding.</summary>
    [MethodImpl(Kernel)]
    public bool IsInCone()
    {
        var rest = ((double[])Z.Clone()).AsSpan();
        foreach (var cone in _problem.Cones)
        {
            var rows = rest[..cone.Rows];
            rest = rest[cone.Rows..];
            for (var j = 0; cone.Kind == ConeKind.Semidefinite && j < cone.Size; j++)
            {
                rows[Diagonal(j)] *= 1 + Rounding.Exact;
            }

            var isInside = rows.IsEmpty || cone.Kind switch
            {
                ConeKind.Semidefinite => IsSemidefinite(rows, cone.Size),
                ConeKind.SecondOrder => rows[0] * (1 + Rounding.Exact) >= Math.Sqrt(Spans.Dot(rows[1..], rows[1..])),
                ConeKind.Nonnegative => Accuracy.Smallest(rows) >= 0,
                ConeKind.Exponential => ExponentialRows.IsInDual(rows),
                _ => true,
            };
            if (!isInside)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Kernel)]
    private static double[] Reach(ConicProblem problem, double[] z)
    {
        var reach = new double[z.Length];
        var first = 0;
        foreach (var cone in problem.Cones)
        {
            var own = reach.AsSpan(first, cone.Rows);
            var values = z.AsSpan(first, own.Length);
            first += own.Length;
            if (cone.Kind != ConeKind.Semidefinite)
            {
                for (var i = 0; i < own.Length; i++)
                {
                    own[i] = Math.Abs(values[cone.Kind == ConeKind.SecondOrder ? 0 : i]);
                }

                if (cone.Kind == ConeKind.Exponential)
                {
                    // A change of units adds a multiple of the first to the second.
                    own[1] += own[0];
                }

                continue;
            }

            // The diagonal holds its roots until every entry beside it is known.
            for (int j = 0, place = 0; j < cone.Size; j++, place++)
            {
                var root = own[place + j] = Math.Sqrt(Math.Abs(values[place + j]));
                for (int i = 0, diagonal = 0; i < j; diagonal += ++i + 1)
                {
                    own[place++] = Sqrt2 * root * own[diagonal];
                }
            }

            for (var j = 0; j < cone.Size; j++)
            {
                own[Diagonal(j)] = Math.Abs(values[Diagonal(j)]);
            }
        }

        return reach;
    }

    /// <summary>For each row, the two whose size bounds it. Dropping a row of z together with either of those keeps z in its cone.</summary>
    [MethodImpl(Kernel)]
    private static (int First, int Second)[] Diagonals(ConicProblem problem)
    {
        var diagonals = new (int, int)[problem.B.Length];
        var row = 0;
        foreach (var cone in problem.Cones)
        {
            var first = row;
            for (var j = 0; j < cone.Size; j++)
            {
                for (var i = cone.Kind == ConeKind.Semidefinite ? 0 : j; i <= j; i++, row++)
                {
                    diagonals[row] = cone.Kind switch
                    {
                        ConeKind.Semidefinite => (first + Diagonal(i), first + Diagonal(j)),
                        ConeKind.SecondOrder => (first, first),
                        ConeKind.Exponential when j < 2 => (first, first + 2),
                        _ => (row, row),
                    };
                }
            }
        }

        return diagonals;
    }

    /// <summary>Where the terms vanish too, as in min x with x ≥ 0, the level lies below anything that the smallest coefficient could cause.</summary>
    private double ZeroLevel(Slack slack)
    {
        var units = _problem.NaturalUnits;
        var worth = Spans.Dot(OpposedRows.Netted(_problem, _reach, slack.X), slack.Terms);
        return ZeroShare * worth + Rounding.Unit * units.OfObjective * Math.Pow(units.Smallest(_problem), 2);
    }

    /// <summary>Farkas's lemma: with z in the dual cone, A'z = 0 and b'z &lt; 0, any feasible x would give 0 ≤ z's = b'z.</summary>
    private bool Refutes()
    {
        var units = _problem.NaturalUnits;
        var fall = (-Spans.Dot(_problem.B, Z) - Rounding.Exact * Accuracy.DotOfSizes(_problem.B, _reach)) / units.OfObjective;
        if (!(fall > 0 && double.IsFinite(fall)))
        {
            return false;
        }

        for (var column = 0; column < _products.Length; column++)
        {
            var (miss, terms, unit) = (Math.Abs(_products[column]), _terms[column], fall * units.OfCost(column));
            if (!(miss <= Rounding.Exact * terms + Rounding.Vanishing * unit && miss + Rounding.Unit * terms <= Rounding.Significant * unit))
            {
                return false;
            }
        }

        return IsInCone();
    }
}
