using PdRci.Conic.Analysis;
using PdRci.Conic.Cones;

namespace PdRci.Conic.InteriorPoint;

/// <summary>The equilibrated problem in the layout's order, and the way back to the user's units.</summary>
internal sealed unsafe class ScaledProblem(Decomposition decomposition, Layout layout, Arena arena)
{
    private readonly Equilibration _scaling = new(decomposition);

    public int Variables { get; } = decomposition.A.Columns;

    public int Equalities { get; } = layout.Equalities.Count;

    /// <summary>The length of s and z, with their padding.</summary>
    public int Rows { get; } = layout.Length;

    /// <summary>The length of a vector with an entry for each variable, each equality and the gap.</summary>
    public int Reduced => Variables + Equalities + 1;

    public ProductCone Cone { get; } = new([.. layout.Blocks]);

    public ConstraintMatrix A { get; } = new(decomposition.A, layout, arena);

    /// <summary>The scaled values of A in their original order.</summary>
    public double* EntriesOfA { get; } = arena.Doubles(decomposition.A.Values.Length);

    public double* Q { get; } = arena.Doubles(decomposition.A.Columns);

    public double* B { get; } = arena.Doubles(layout.Length);

    /// <summary>What 1 in each row of s or b is in the user's units.</summary>
    public double* RowUnits { get; } = arena.Doubles(layout.Length);

    /// <summary>What 1 in each entry of q is in the user's units.</summary>
    public double* CostUnits { get; } = arena.Doubles(decomposition.A.Columns);

    public double ObjectiveUnit => 1 / (_scaling.RightHandSide * _scaling.Cost);

    public void Load(ConicProblem problem)
    {
        _scaling.Fit(problem);
        ReadOnlySpan<int> starts = problem.A.ColumnStarts, rows = problem.A.RowIndices;
        ReadOnlySpan<double> values = problem.A.Values, rowFactors = _scaling.Rows, b = problem.B;
        for (var column = 0; column < Variables; column++)
        {
            var factor = _scaling.Columns[column];
            Q[column] = problem.Q[column] * factor * _scaling.Cost;
            CostUnits[column] = 1 / (factor * _scaling.Cost);
            for (var entry = starts[column]; entry < starts[column + 1]; entry++)
            {
                EntriesOfA[entry] = values[entry] * rowFactors[rows[entry]] * factor;
            }
        }

        for (var row = 0; row < b.Length; row++)
        {
            if (layout.PlaceOf[row] is >= 0 and var place)
            {
                B[place] = b[row] * rowFactors[row] * _scaling.RightHandSide;
                RowUnits[place] = 1 / (rowFactors[row] * _scaling.RightHandSide);
            }
        }

        A.Load(EntriesOfA);
        foreach (var block in layout.Blocks)
        {
            block.Load(EntriesOfA);
        }
    }

    /// <summary>The point divided by <paramref name="tau"/>, in the user's units and order.</summary>
    public (double[] X, double[] S, double[] Z) Restore(Point point, double tau)
    {
        double[] s = new double[layout.PlaceOf.Length], z = new double[s.Length];
        for (var row = 0; row < s.Length; row++)
        {
            if (layout.PlaceOf[row] is >= 0 and var place)
            {
                s[row] = point.S[place] / tau * RowUnits[place];
                z[row] = point.Z[place] / tau * _scaling.Rows[row] / _scaling.Cost;
            }
        }

        return (RestoreVariables(point.X, tau), s, z);
    }

    public double[] RestoreVariables(double* scaled, double tau)
    {
        var x = new double[Variables];
        for (var column = 0; column < x.Length; column++)
        {
            x[column] = scaled[column] / tau * _scaling.Columns[column] / _scaling.RightHandSide;
        }

        return x;
    }
}
