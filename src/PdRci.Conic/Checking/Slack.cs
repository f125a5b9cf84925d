using PdRci.Conic.Scaling;
using static PdRci.Conic.Checking.PackedMatrix;

namespace PdRci.Conic.Checking;

/// <summary>b·τ − A·x from the program's own data, with the size of the terms of each row. τ is 1 for a point and 0 for a ray.</summary>
internal sealed class Slack
{
    private readonly ConicProblem _problem;
    private readonly double _tau;
    private readonly int[] _counts;
    private double[] _work = [];

    /// <summary>Whether every cone that has been checked so far was met strictly.</summary>
    private bool _hasOnlyInside = true;

    [MethodImpl(Kernel)]
    public Slack(ConicProblem problem, double[] x, double tau = 1)
    {
        (_problem, X, _tau) = (problem, x, tau);
        ReadOnlySpan<int> starts = problem.A.ColumnStarts, rows = problem.A.RowIndices;
        ReadOnlySpan<double> entries = problem.A.Values, b = problem.B;
        var (values, terms, counts) = (Values, Terms, _counts) = (new double[b.Length], new double[b.Length], new int[b.Length]);
        for (var row = 0; row < b.Length; row++)
        {
            terms[row] = Math.Abs(values[row] = tau * b[row]);
        }

        for (var column = 0; column < x.Length; column++)
        {
            for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++)
            {
                var (row, term) = (rows[entry], entries[entry] * x[column]);
                values[row] -= term;
                terms[row] += Math.Abs(term);
                counts[row]++;
            }
        }
    }

    public double[] X { get; }

    public double[] Values { get; }

    /// <summary>For each row, the sum of the magnitudes of its terms.</summary>
    public double[] Terms { get; }

    /// <summary>The slack of x, or else of x without its noise, if that is a ray of descent. Otherwise null.</summary>
    public static Slack? OfRay(ConicProblem problem, double[] x) => new Slack(problem, x, tau: 0).Passing(slack => slack.IsRay());

    /// <summary>This slack, or else that of x without its noise, if it passes a check. Null if none does.</summary>
    /// <param name="check">The check.</param>
    /// <param name="units">The units in which to tell noise by its size; null for the natural ones.</param>
    public Slack? Passing(Func<Slack, bool> check, Units? units = null)
    {
        if (check(this))
        {
            return this;
        }

        units ??= _problem.NaturalUnits;
        double[] sizes = [.. X.Select((value, column) => Math.Abs(value) / units.OfVariable(column))];
        return Noise.Cuts(sizes, Math.Max(_tau, Accuracy.Largest(sizes)))
            .Select(cut => new Slack(_problem, [.. X.Select((value, column) => sizes[column] <= cut ? 0 : value)], _tau))
            .FirstOrDefault(check);
    }

    /// <summary>Overwrites a method's s with this slack in each cone that it lies inside, which leaves no residual there.</summary>
    /// <param name="s">The method's s.</param>
    /// <param name="hasPassed">Whether all cones have been checked.</param>
    public double[] WhereInside(double[] s, bool hasPassed)
    {
        var first = 0;
        foreach (var cone in _problem.Cones)
        {
            Array.Copy(Values, first, s, first, (hasPassed && _hasOnlyInside) || IsInside(cone, first) ? cone.Rows : 0);
            first += cone.Rows;
        }

        return s;
    }

    /// <summary>Whether every cone is met to within a share of its own terms.</summary>
    public bool IsWithin(Tolerance tolerance) => AllCones((cone, first) => IsWithin(cone, first, tolerance));

    /// <summary>Whether the rows lie in their cone once each has moved by at most a share of its own terms.</summary>
    public bool IsWithin(Cone cone, int first, Tolerance tolerance)
    {
        // The first two tests settle most cones, and need no natural units.
        var (_, share, cap) = tolerance.For(cone);
        var isInside = IsInside(cone, first);
        _hasOnlyInside &= isInside;
        return isInside
            || (IsWithin(cone, first, new Allowance(share)) && IsWithin(cone, first, new Allowance(share, _problem.NaturalUnits, Floor: 0, cap)));
    }

    /// <summary>Whether x is a direction that every cone allows, to within rounding, and along which the cost falls.</summary>
    private bool IsRay()
    {
        var (fall, costs) = (-Spans.Dot(_problem.Q, X), Accuracy.DotOfSizes(_problem.Q, X));
        var size = (fall - Rounding.Exact * costs) / _problem.NaturalUnits.OfObjective;
        var allowance = new Allowance(Rounding.Exact, _problem.NaturalUnits, Rounding.Vanishing * size, Rounding.Significant * size);
        return size > 0 && double.IsFinite(size) && AllCones((cone, first) => IsWithin(cone, first, allowance));
    }

    /// <summary>Whether the rows lie in the interior of their cone, however the sums and the test itself were rounded.</summary>
    [MethodImpl(Kernel)]
    public bool IsInside(Cone cone, int first)
    {
        var work = Copy(cone, first);
        if (cone.Kind == ConeKind.Exponential)
        {
            return ExponentialRows.AreAllInside(work, [Error(first), Error(first + 1), Error(first + 2)]);
        }

        if (cone.Kind != ConeKind.Semidefinite)
        {
            for (var i = 0; i < work.Length; i++)
            {
                work[i] = IsBound(cone, i) ? work[i] - Error(first + i) : Math.Abs(work[i]) + Error(first + i);
            }

            return cone.Kind != ConeKind.Zero && IsInVectorCone(cone, work, isStrict: true);
        }

        // With a unit diagonal, the errors' row sums bound their effect (Gershgorin), and Cholesky's own error is below n(n+2)u (Demmel).
        var side = cone.Size;
        Span<double> scales = side <= 256 ? stackalloc double[side] : new double[side];
        Span<double> loss = side <= 256 ? stackalloc double[side] : new double[side];
        for (int j = 0, place = 0; j < side; j++)
        {
            scales[j] = 1 / Math.Sqrt(work[Diagonal(j)]);
            loss[j] = side * (side + 4) * Rounding.Unit;
            for (var i = 0; i <= j; i++)
            {
                var error = Error(first + place++) * scales[i] * scales[j];
                loss[j] += error;
                loss[i] += i < j ? error : 0;
            }
        }

        for (var j = 0; j < side; j++)
        {
            work[Diagonal(j)] = loss[j] < 1 ? work[Diagonal(j)] * (1 - loss[j]) : 0;
        }

        return IsSemidefinite(work, side, isStrict: true);
    }

    /// <summary>Whether a larger value of the row is nearer to the inside of its cone.</summary>
    private static bool IsBound(Cone cone, int index) => cone.Kind == ConeKind.Nonnegative || (cone.Kind == ConeKind.SecondOrder && index == 0);

    private static bool IsInVectorCone(Cone cone, ReadOnlySpan<double> rows, bool isStrict)
    {
        if (cone.Kind == ConeKind.SecondOrder && cone.Size > 0)
        {
            var length = Math.Sqrt(Spans.Dot(rows[1..], rows[1..]));
            return double.IsFinite(rows[0]) && (isStrict ? rows[0] > length * (1 + (cone.Size + 2) * Rounding.Unit) : rows[0] >= length);
        }

        foreach (var value in rows)
        {
            if (!(double.IsFinite(value) && (cone.Kind == ConeKind.Zero ? value == 0 : isStrict ? value > 0 : value >= 0)))
            {
                return false;
            }
        }

        return true;
    }

    private bool AllCones(Func<Cone, int, bool> holds)
    {
        var first = 0;
        foreach (var cone in _problem.Cones)
        {
            if (!holds(cone, first))
            {
                return false;
            }

            first += cone.Rows;
        }

        return true;
    }

    /// <summary>A matrix may raise its diagonal, and lose the entries beside it that are no larger than their allowance.</summary>
    private bool IsWithin(Cone cone, int first, Allowance allowance) => cone.Kind switch
    {
        ConeKind.Semidefinite =>
            IsSemidefinite(Moved(cone, first, allowance, dropsEntries: false), cone.Size) || IsSemidefinite(Moved(cone, first, allowance, dropsEntries: true), cone.Size),
        ConeKind.Exponential => ExponentialRows.IsAnyWithin(Copy(cone, first), [Room(first, allowance), Room(first + 1, allowance), Room(first + 2, allowance)]),
        _ => IsInVectorCone(cone, Moved(cone, first, allowance, dropsEntries: true), isStrict: false),
    };

    [MethodImpl(Kernel)]
    private Span<double> Moved(Cone cone, int first, Allowance allowance, bool dropsEntries)
    {
        var work = Copy(cone, first);
        for (int j = 0, place = 0; j < cone.Size; j++, place++)
        {
            for (var end = place + (cone.Kind == ConeKind.Semidefinite ? j : 0); place < end; place++)
            {
                work[place] = dropsEntries && Math.Abs(work[place]) <= Room(first + place, allowance) ? 0 : work[place];
            }

            var room = Room(first + place, allowance);
            work[place] = cone.Kind == ConeKind.Semidefinite || IsBound(cone, j) ? work[place] + room : Math.Max(0, Math.Abs(work[place]) - room);
        }

        return work;
    }

    /// <summary>A sum whose rounding alone exceeds the cap shows nothing, and NaN passes no test.</summary>
    [MethodImpl(Inline)]
    private double Room(int row, Allowance allowance) =>
        allowance.Units?.OfSlack(row) is not { } unit ? allowance.Share * Terms[row]
        : Error(row) <= allowance.Cap * unit ? double.MinNative(allowance.Share * Terms[row] + allowance.Floor * unit, allowance.Cap * unit)
        : double.NaN;

    /// <summary>A bound on the rounding in a row: of its sum, and of the factors that its coefficients were stored with.</summary>
    [MethodImpl(Inline)]
    private double Error(int row) => (_counts[row] + 6) * Rounding.Unit * Terms[row];

    [MethodImpl(Inline)]
    private Span<double> Copy(Cone cone, int first)
    {
        var rows = cone.Rows;
        _work = _work.Length < rows ? new double[rows] : _work;
        Values.AsSpan(first, rows).CopyTo(_work);
        return _work.AsSpan(0, rows);
    }

    /// <summary>How far a row may move: a share of its terms and, if units are given, plus a floor and up to a cap in those.</summary>
    private readonly record struct Allowance(double Share, Units? Units = null, double Floor = 0, double Cap = 0);
}
