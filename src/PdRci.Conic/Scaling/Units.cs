namespace PdRci.Conic.Scaling;

/// <summary>Factors that keep each cone and bring a program's coefficients near 1: Â = Rows·A·Columns, b̂ = Rows·b·RightHandSide and q̂ = Columns·q·Cost.</summary>
internal sealed class Units
{
    public Units(ConicProblem problem, (double[] Rows, double[] Columns) factors)
    {
        (Rows, Columns) = factors;
        RightHandSide = Normaliser(problem.B, Rows);
        Cost = Normaliser(problem.Q, Columns);
    }

    public double[] Rows { get; }

    public double[] Columns { get; }

    /// <summary>The factor that, with the rows', gives b a largest entry of 1.</summary>
    public double RightHandSide { get; }

    /// <summary>The factor that, with the columns', gives q a largest entry of 1.</summary>
    public double Cost { get; }

    /// <summary>What 1 in the scaled objective is in the program's own units.</summary>
    public double OfObjective => 1 / (RightHandSide * Cost);

    /// <summary>
    /// The two nodes of a cone whose factors multiply to that of the row at a place. A matrix is scaled as D·S·D, and a second-order cone as a whole.
    /// The last row of an exponential cone has its own units, which shift the cone: a scaled program is no longer in the standard form.
    /// </summary>
    [MethodImpl(Inline)]
    public static (int First, int Second) NodesOf(ConeKind kind, (int Row, int Column) place) => kind switch
    {
        ConeKind.SecondOrder => (0, 0),
        ConeKind.Exponential => (place.Column / 2, place.Column / 2),
        _ => place,
    };

    /// <summary>What 1 in a row of the scaled s or b is.</summary>
    public double OfSlack(int row) => 1 / (Rows[row] * RightHandSide);

    /// <summary>What 1 in a row of the scaled z is.</summary>
    public double OfMultiplier(int row) => Rows[row] / Cost;

    /// <summary>What 1 in an entry of the scaled x is.</summary>
    public double OfVariable(int column) => Columns[column] / RightHandSide;

    /// <summary>What 1 in an entry of the scaled q is.</summary>
    public double OfCost(int column) => 1 / (Columns[column] * Cost);

    /// <summary>Writes Â's entries, in the order of A's.</summary>
    [MethodImpl(Kernel)]
    public void ScaleEntries(CompressedColumns a, Span<double> scaled)
    {
        ReadOnlySpan<int> starts = a.ColumnStarts, rows = a.RowIndices;
        ReadOnlySpan<double> values = a.Values, rowFactors = Rows;
        for (var column = 0; column < Columns.Length; column++)
        {
            var factor = Columns[column];
            for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++)
            {
                scaled[entry] = values[entry] * rowFactors[rows[entry]] * factor;
            }
        }
    }

    /// <summary>The scaled program, or null if it lies beyond the range of a double.</summary>
    public ConicProblem? Scale(ConicProblem problem)
    {
        var a = problem.A;
        var values = new double[a.Values.Length];
        ScaleEntries(a, values);
        double[] q = [.. problem.Q.ToArray().Select((cost, column) => cost / OfCost(column))];
        double[] b = [.. problem.B.ToArray().Select((constant, row) => constant / OfSlack(row))];
        return values.Concat(q).Concat(b).All(double.IsFinite) ? new(q, new(a.Rows, a.Columns, a.ColumnStarts, a.RowIndices, values), b, problem.Cones) : null;
    }

    /// <summary>Vectors of the scaled program, in the program's own units.</summary>
    public PrimalDual Restore(PrimalDual scaled) => new(
        [.. scaled.X.Select((value, column) => value * OfVariable(column))],
        [.. scaled.S.Select((value, row) => value * OfSlack(row))],
        [.. scaled.Z.Select((value, row) => value * OfMultiplier(row))]);

    /// <summary>The smallest scaled coefficient, which tells how small a part of the answer may be. It is 1 at most.</summary>
    public double Smallest(ConicProblem problem)
    {
        var (a, smallest) = (problem.A, 1.0);
        void Note(double value) => smallest = value == 0 ? smallest : Math.Min(smallest, Math.Abs(value));

        for (var column = 0; column < a.Columns; column++)
        {
            Note(problem.Q[column] / OfCost(column));
            for (var entry = a.ColumnStarts[column]; entry < a.ColumnStarts[column + 1]; entry++)
            {
                Note(a.Values[entry] * Rows[a.RowIndices[entry]] * Columns[column]);
            }
        }

        for (var row = 0; row < a.Rows; row++)
        {
            Note(problem.B[row] / OfSlack(row));
        }

        return smallest;
    }

    [MethodImpl(Kernel)]
    public static double Normaliser(ReadOnlySpan<double> values, double[] factors)
    {
        var largest = 0.0;
        for (var i = 0; i < values.Length; i++)
        {
            largest = double.MaxNative(largest, Math.Abs(values[i] * factors[i]));
        }

        return largest > 1e-300 ? 1 / largest : 1;
    }
}
