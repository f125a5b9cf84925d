using PdRci.Conic.Checking;

namespace PdRci.Conic.Analysis;

/// <summary>
/// A program's dual, as a program of its own. Where a cone only says X ≽ C of a matrix variable, the dual equations give its
/// multiplier outright. The unknowns that remain are the multipliers of the other rows, which may be far fewer than X has entries.
/// </summary>
internal sealed class DualForm
{
    /// <summary>A matrix with fewer entries takes no time in either form.</summary>
    private const int LeastEntries = 100;

    private readonly ConicProblem _primal;

    /// <summary>For a row that only holds a variable of its own, that entry of A; otherwise −1.</summary>
    private readonly int[] _entryOf;

    /// <summary>For each variable, its row in the dual: the one that holds it alone, or else an equality at the end.</summary>
    private readonly int[] _rowOf;

    /// <summary>For each row, its place among the dual's rows (−1 for an equality) and among its variables (−1 if it holds a variable alone).</summary>
    private readonly (int Row, int Variable)[] _placeOf;

    private DualForm(ConicProblem primal, int[] entryOf, int[] ownRow)
    {
        (_primal, _entryOf, _placeOf) = (primal, entryOf, new (int, int)[entryOf.Length]);
        var (row, rows, variables) = (0, 0, 0);
        foreach (var cone in primal.Cones)
        {
            for (var end = row + cone.Rows; row < end; row++)
            {
                _placeOf[row] = (cone.Kind == ConeKind.Zero ? -1 : rows++, entryOf[row] < 0 ? variables++ : -1);
            }
        }

        var firstEquality = rows;
        _rowOf = Array.ConvertAll(ownRow, own => own >= 0 ? _placeOf[own].Row : rows++);
        Problem = Build(ownRow, rows, variables, [.. primal.Cones.ToArray().Where(cone => cone.Kind != ConeKind.Zero), Cone.Zero(rows - firstEquality)]);
    }

    private ConicProblem Problem { get; }

    /// <summary>The answer that the dual form gives, checked on the program itself. Null if that form is not the cheaper one, or leaves a doubt.</summary>
    public static ConicSolution? Solve(ConicProblem problem, IConicSolver solver, SolverSettings settings, long startTime, CancellationToken cancellationToken)
    {
        if (IfCheaper(problem) is not { } form)
        {
            return null;
        }

        var referee = new Referee(problem, problem.NaturalUnits, settings with { Accepts = null }, startTime, cancellationToken);
        var progress = settings.Progress is { } own ? new Mirrored(own, form.Offset()) : null;
        var dual = solver.Solve(form.Problem, settings with { Accepts = null, AcceptsMultipliers = z => referee.Holds(form.Variables(z, tau: 1)), Progress = progress }, cancellationToken);
        referee.Iterations = dual.Iterations;
        var solution = dual.Status switch
        {
            SolveStatus.DualInfeasible => referee.Certificate(form.Multipliers(dual)),
            SolveStatus.PrimalInfeasible => referee.Ray(form.Variables([.. dual.Z], tau: 0)),
            _ => referee.Point(new(form.Variables([.. dual.Z], tau: 1), form.Slack(dual), form.Multipliers(dual)), dual.Message, dual.Error),
        };
        return solution is not null && (solution.IsDecided || referee.LimitReached is not null) ? solution : null;
    }

    /// <summary>The work of either form grows as the cube of its unknowns and equalities, and all entries of a matrix are coupled.</summary>
    private static DualForm? IfCheaper(ConicProblem problem)
    {
        var (a, largest) = (problem.A, 0);
        foreach (var cone in problem.Cones)
        {
            largest = Math.Max(largest, cone.Kind == ConeKind.Semidefinite && cone.Rows <= a.Columns ? cone.Rows : 0);
        }

        if (largest < LeastEntries || a.Rows > 2L * a.Columns || problem.HasExponential)
        {
            return null;
        }

        var (entryOf, ownRow, work) = LoneVariables(problem);
        var unknowns = entryOf.Count(entry => entry < 0) + ownRow.Count(row => row < 0);
        return 2 * Math.Pow(unknowns, 3) < work ? new(problem, entryOf, ownRow) : null;
    }

    /// <summary>Finds the cones whose rows each hold one variable, a different one for each, and the work that they cause.</summary>
    private static (int[] EntryOf, int[] OwnRow, double Work) LoneVariables(ConicProblem problem)
    {
        var a = problem.A;
        var (only, counts) = (new (int Entry, int Column)[a.Rows], new int[a.Rows]);
        for (var column = 0; column < a.Columns; column++)
        {
            for (var entry = a.ColumnStarts[column]; entry < a.ColumnStarts[column + 1]; entry++)
            {
                (only[a.RowIndices[entry]], counts[a.RowIndices[entry]]) = ((entry, column), counts[a.RowIndices[entry]] + (a.Values[entry] != 0 ? 1 : 2));
            }
        }

        int[] entryOf = [.. Enumerable.Repeat(-1, a.Rows)], ownRow = [.. Enumerable.Repeat(-1, a.Columns)];
        var work = 0.0;
        foreach (var rows in Groups(problem).OrderByDescending(rows => rows.Length))
        {
            if (Array.TrueForAll(rows, row => counts[row] == 1 && ownRow[only[row].Column] < 0) && rows.DistinctBy(row => only[row].Column).Count() == rows.Length)
            {
                Array.ForEach(rows, row => (entryOf[row], ownRow[only[row].Column]) = (only[row].Entry, row));
                work += Math.Pow(rows.Length, 3);
            }
        }

        return (entryOf, ownRow, work);
    }

    /// <summary>The rows of each cone that cannot be split, without the equalities.</summary>
    private static List<int[]> Groups(ConicProblem problem)
    {
        List<int[]> groups = [];
        var start = 0;
        foreach (var cone in problem.Cones)
        {
            groups.AddRange(cone.Kind == ConeKind.Zero || cone.Size == 0 ? [] : Enumerable.Range(start, cone.Rows).Chunk(cone.Kind == ConeKind.Nonnegative ? 1 : cone.Rows));
            start += cone.Rows;
        }

        return groups;
    }

    /// <summary>Minimise b'z, where a row r that holds only a·x_c has z_r = −(q_c + Σ A_ic·z_i)/a over the other rows i.</summary>
    private ConicProblem Build(int[] ownRow, int rows, int variables, Cone[] cones)
    {
        var (a, q, b) = (_primal.A, new double[variables], new double[rows]);
        var columns = new List<(int Row, double Value)>[variables];
        foreach (var (row, (place, variable)) in _placeOf.Index().Where(item => item.Item.Variable >= 0))
        {
            (q[variable], columns[variable]) = (_primal.B[row], place >= 0 ? [(place, -1)] : []);
        }

        for (var column = 0; column < a.Columns; column++)
        {
            var (pivot, constant) = ownRow[column] is >= 0 and var own ? (a.Values[_entryOf[own]], _primal.B[own]) : (1, 0);
            b[_rowOf[column]] = -_primal.Q[column] / pivot;
            for (var entry = a.ColumnStarts[column]; entry < a.ColumnStarts[column + 1]; entry++)
            {
                if (_placeOf[a.RowIndices[entry]].Variable is >= 0 and var variable)
                {
                    columns[variable].Add((_rowOf[column], a.Values[entry] / pivot));
                    q[variable] -= constant * a.Values[entry] / pivot;
                }
            }
        }

        var starts = new int[variables + 1];
        for (var variable = 0; variable < variables; variable++)
        {
            columns[variable].Sort();
            starts[variable + 1] = starts[variable] + columns[variable].Count;
        }

        var entries = columns.SelectMany(column => column).ToList();
        return new(q, new(rows, variables, starts, [.. entries.Select(entry => entry.Row)], [.. entries.Select(entry => entry.Value)]), b, cones);
    }

    /// <summary>x, from the dual's multipliers. τ is 1 for a point and 0 for a ray.</summary>
    private double[] Variables(double[] z, double tau)
    {
        var a = _primal.A;
        var x = Array.ConvertAll(_rowOf, row => -z[row]);
        for (var column = 0; column < x.Length; column++)
        {
            for (var entry = a.ColumnStarts[column]; entry < a.ColumnStarts[column + 1]; entry++)
            {
                var row = a.RowIndices[entry];
                x[column] = _entryOf[row] == entry ? (tau * _primal.B[row] + x[column]) / a.Values[entry] : x[column];
            }
        }

        return x;
    }

    private double[] Slack(ConicSolution dual) => Array.ConvertAll(_placeOf, place => place.Row < 0 ? 0 : dual.Z[place.Row]);

    private double[] Multipliers(ConicSolution dual) => Array.ConvertAll(_placeOf, place => place.Row < 0 ? dual.X[place.Variable] : dual.S[place.Row]);

    /// <summary>The sum of the two forms' objectives at an optimum.</summary>
    private double Offset() => Spans.Dot(_primal.Q, Variables(new double[Problem.B.Length], tau: 1));

    /// <summary>Reports the dual's iterates as the program's own.</summary>
    private sealed class Mirrored(IProgress<SolverIteration> progress, double offset) : IProgress<SolverIteration>
    {
        public void Report(SolverIteration value) =>
            progress.Report(value with { Objective = offset - value.Objective, PrimalResidual = value.DualResidual, DualResidual = value.PrimalResidual });
    }
}
