using PdRci.Conic.Checking;

namespace PdRci.Conic.Analysis;

/// <summary>
/// A variable that costs nothing and only adds c·c' to one block forces Z·c = 0, so that z has no interior and x runs off towards infinity.
/// This is the program on that face: Z = T·Z̃·T', where T has the columns eᵢ − uᵢ·eₚ for i ≠ p, with u = c/cₚ.
/// </summary>
internal sealed class Face
{
    /// <summary>The embedding copes with a smaller block in no time.</summary>
    private const int LeastSide = 80;

    /// <summary>Each variable with an entry in row p may fill the block.</summary>
    private const int MostFilled = 8;

    /// <summary>The share of the tolerance by which the restored slack may miss its cone.</summary>
    private const double LiftShare = 0.25;

    private readonly ConicProblem _problem;
    private readonly int _variable, _cone, _first, _side, _p;
    private readonly double[] _u;

    /// <summary>What the variable adds to the slack, as a multiple of u·u'.</summary>
    private readonly double _factor;
    private readonly (int I, int J)[] _places;

    private Face(ConicProblem problem, int variable, int cone, int first)
    {
        (_problem, _variable, _cone, _first, _side) = (problem, variable, cone, first, problem.Cones[cone].Size);
        _places = new (int, int)[Triangle(_side)];
        for (int j = 0, place = 0; j < _side; j++)
        {
            for (var i = 0; i <= j; i++)
            {
                _places[place++] = (i, j);
            }
        }

        var block = Block(Column(variable));
        _p = Enumerable.Range(0, _side).MaxBy(i => Math.Abs(Entry(block, i, i)));
        _factor = -Entry(block, _p, _p);
        _u = [.. Enumerable.Range(0, _side).Select(i => Entry(block, i, _p) / -_factor)];
        IsExact = _places.All(place => Math.Abs(Entry(block, place.I, place.J) + _factor * _u[place.I] * _u[place.J]) <= 1e-14 * Math.Abs(Entry(block, place.I, place.J)));
    }

    private bool IsExact { get; }

    private int End => _first + _places.Length;

    /// <summary>An optimum by way of a face, checked on the program itself. Null if there is no such face, or it leaves a doubt.</summary>
    public static ConicSolution? Solve(ConicProblem problem, IConicSolver solver, SolverSettings settings, long startTime, CancellationToken cancellationToken)
    {
        if (Find(problem) is not { } face)
        {
            return null;
        }

        var reduced = solver.Solve(face.Reduce(), settings.Since(startTime) with { Accepts = null, AcceptsMultipliers = null }, cancellationToken);
        var referee = new Referee(problem, problem.NaturalUnits, settings, startTime, cancellationToken) { Iterations = reduced.Iterations };
        var solution = reduced.Status is SolveStatus.Solved or SolveStatus.AlmostSolved && face.Restore(reduced, settings.Tolerance) is { } point ? referee.Point(point, reduced.Message, reduced.Error) : null;
        return solution is not null && (solution.Error <= Math.Max(settings.Tolerance, reduced.Error) || referee.LimitReached is not null) ? solution : null;
    }

    private static Face? Find(ConicProblem problem)
    {
        var a = problem.A;
        for (int cone = 0, first = 0; cone < problem.Cones.Length; first += problem.Cones[cone++].Rows)
        {
            for (var j = 0; problem.Cones[cone] is { Kind: ConeKind.Semidefinite, Size: >= LeastSide } matrix && j < a.Columns; j++)
            {
                var rows = a.RowIndices[a.ColumnStarts[j]..a.ColumnStarts[j + 1]];
                if (problem.Q[j] == 0 && rows.Length >= matrix.Size && rows.Length == Triangle((int)Math.Sqrt(2.0 * rows.Length)) && rows[0] >= first && rows[^1] < first + matrix.Rows)
                {
                    // One look is enough: a program with dense data would otherwise pay for each variable.
                    var face = new Face(problem, j, cone, first);
                    return face.IsExact && a.Columns > 1 && problem.Q.ContainsAnyExcept(0) && Enumerable.Range(0, a.Columns).Count(other => face.Column(other).Exists(face.IsInRowP)) <= MostFilled ? face : null;
                }
            }
        }

        return null;
    }

    [MethodImpl(Inline)]
    private static double Weight(int i, int j) => i == j ? 1 : Sqrt2;

    [MethodImpl(Inline)]
    private static int Place(int i, int j) => Triangle(Math.Max(i, j)) + Math.Min(i, j);

    [MethodImpl(Inline)]
    private static double Entry(double[] block, int i, int j) => block[Place(i, j)] / Weight(i, j);

    /// <summary>The place of an index once p has moved to the end.</summary>
    private int Moved(int i) => i == _p ? _side - 1 : i < _p ? i : i - 1;

    private bool IsInBlock((int Row, double Value) entry) => entry.Row >= _first && entry.Row < End;

    private bool IsInRowP((int Row, double Value) entry) => IsInBlock(entry) && _places[entry.Row - _first] is var (i, j) && (i == _p || j == _p);

    private List<(int Row, double Value)> Column(int j) =>
        [.. Enumerable.Range(_problem.A.ColumnStarts[j], _problem.A.ColumnStarts[j + 1] - _problem.A.ColumnStarts[j]).Select(entry => (_problem.A.RowIndices[entry], _problem.A.Values[entry]))];

    private double[] Block(List<(int Row, double Value)> column)
    {
        var block = new double[_places.Length];
        column.FindAll(IsInBlock).ForEach(entry => block[entry.Row - _first] = entry.Value);
        return block;
    }

    /// <summary>[T eₚ]'·M·[T eₚ], which begins with T'·M·T.</summary>
    [MethodImpl(Kernel)]
    private double[] Congruent(double[] m)
    {
        var result = new double[m.Length];
        foreach (var (i, j) in _places)
        {
            var (ui, uj) = (i == _p ? 0 : _u[i], j == _p ? 0 : _u[j]);
            result[Place(Moved(i), Moved(j))] = Weight(i, j) * (Entry(m, i, j) - ui * Entry(m, _p, j) - uj * Entry(m, i, _p) + ui * uj * Entry(m, _p, _p));
        }

        return result;
    }

    private ConicProblem Reduce()
    {
        List<int> starts = [0], rows = [];
        List<double> values = [];
        foreach (var column in Enumerable.Range(0, _problem.A.Columns).Where(j => j != _variable).Select(Column))
        {
            var inside = column.Exists(IsInRowP)
                ? Congruent(Block(column)).SkipLast(_side).Select((value, place) => (Row: _first + place, Value: value)).Where(entry => entry.Value != 0)
                : column.Where(IsInBlock).Select(entry => entry with { Row = _first + Place(Moved(_places[entry.Row - _first].I), Moved(_places[entry.Row - _first].J)) });
            foreach (var (row, value) in column.Where(entry => entry.Row < _first).Concat(inside).Concat(column.Where(entry => entry.Row >= End).Select(entry => entry with { Row = entry.Row - _side })))
            {
                rows.Add(row);
                values.Add(value);
            }

            starts.Add(rows.Count);
        }

        var cones = _problem.Cones.ToArray();
        cones[_cone] = Cone.Semidefinite(_side - 1);
        double[] b = [.. _problem.B[.._first], .. Congruent(_problem.B[_first..End].ToArray()).AsSpan(..^_side), .. _problem.B[End..]];
        return new([.. _problem.Q[.._variable], .. _problem.Q[(_variable + 1)..]], CompressedColumns.Owning(b.Length, [.. starts], [.. rows], [.. values]), b, cones);
    }

    /// <summary>The variable takes twice what makes the slack semidefinite to within the tolerance. Null if nothing does.</summary>
    /// <remarks>To make it so exactly takes a value whose rounding swamps the small eigenvalues.</remarks>
    private PrimalDual? Restore(ConicSolution reduced, double tolerance)
    {
        double[] x = [.. reduced.X[.._variable], 0, .. reduced.X[_variable..]];
        double[] Slack()
        {
            var product = _problem.A.Times(x);
            return [.. Enumerable.Range(_first, _places.Length).Select(row => _problem.B[row] - product[row])];
        }

        var onFace = Congruent(Slack());
        double[] lift = [.. Enumerable.Range(0, _side).Select(i => i == _p ? 0 : LiftShare * tolerance * onFace[PackedMatrix.Diagonal(Moved(i))])];
        double[] Lifted(double[] slack)
        {
            for (var i = 0; i < _side; i++)
            {
                slack[PackedMatrix.Diagonal(i)] += lift[i];
            }

            return slack;
        }

        // With a huge corner, the test leaves the last column of the Cholesky factor there.
        var factor = Congruent(Lifted(Slack()));
        (var corner, factor[^1]) = (factor[^1], double.MaxValue);
        if (!PackedMatrix.IsSemidefinite(factor, _side))
        {
            return null;
        }

        x[_variable] = 2 * (Spans.Dot(factor.AsSpan(^_side..^1), factor.AsSpan(^_side..^1)) + Math.Abs(corner)) / _factor;
        var end = End - _side;
        return new(x, [.. reduced.S[.._first], .. Lifted(Slack()), .. reduced.S[end..]], [.. reduced.Z[.._first], .. Widened([.. reduced.Z[_first..end]]), .. reduced.Z[end..]]);
    }

    /// <summary>T·Z̃·T'.</summary>
    [MethodImpl(Kernel)]
    private double[] Widened(double[] reduced)
    {
        var (z, row) = (new double[_places.Length], new double[_side]);
        foreach (var (i, j) in _places)
        {
            if (i != _p && j != _p)
            {
                var entry = Entry(reduced, Moved(i), Moved(j));
                z[Place(i, j)] = reduced[Place(Moved(i), Moved(j))];
                row[i] -= entry * _u[j];
                row[j] -= i == j ? 0 : entry * _u[i];
            }
        }

        row[_p] = -Spans.Dot(row, _u);
        for (var i = 0; i < _side; i++)
        {
            z[Place(i, _p)] = Weight(i, _p) * row[i];
        }

        return z;
    }
}
