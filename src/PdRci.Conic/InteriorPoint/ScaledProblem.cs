using PdRci.Conic.Analysis;
using PdRci.Conic.Cones;
using PdRci.Conic.Scaling;

namespace PdRci.Conic.InteriorPoint;

/// <summary>The scaled problem in the layout's order, and the way back to the user's units.</summary>
internal sealed unsafe class ScaledProblem(Decomposition decomposition, Layout layout, Arena arena)
{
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

    /// <summary>The identity e of the cone.</summary>
    public double* Identity { get; } = arena.Doubles(layout.Length);

    /// <summary>e'e.</summary>
    public double Degree { get; private set; }

    public (double Scaled, double Unscaled) SizeOfB { get; private set; }

    public (double Scaled, double Unscaled) SizeOfQ { get; private set; }

    public void Load(ConicProblem problem, Units units)
    {
        units.ScaleEntries(problem.A, new Span<double>(EntriesOfA, problem.A.Values.Length));
        for (var column = 0; column < Variables; column++)
        {
            CostUnits[column] = units.OfCost(column);
            Q[column] = problem.Q[column] / CostUnits[column];
        }

        var b = problem.B;
        for (var row = 0; row < b.Length; row++)
        {
            if (layout.PlaceOf[row] is >= 0 and var place)
            {
                RowUnits[place] = units.OfSlack(row);
                B[place] = b[row] / RowUnits[place];
            }
        }

        layout.Exponential?.LoadUnits(RowUnits);
        A.Load(EntriesOfA);
        foreach (var block in layout.Blocks)
        {
            block.Load(EntriesOfA);
        }

        Cone.WriteIdentity(Identity);
        Degree = Vectors.Dot(Identity, Identity, Rows);
        (SizeOfB, SizeOfQ) = (Vectors.Largest(B, RowUnits, Rows), Vectors.Largest(Q, CostUnits, Variables));
    }

    /// <summary>The point divided by <paramref name="tau"/>, in the user's units and order.</summary>
    public PrimalDual Restore(Point point, double tau, Units units)
    {
        double[] s = new double[layout.PlaceOf.Length], z = new double[s.Length];
        for (var row = 0; row < s.Length; row++)
        {
            if (layout.PlaceOf[row] is >= 0 and var place)
            {
                s[row] = (point.S[place] + point.Margin * point.Tau * Identity[place]) / tau * RowUnits[place];
                z[row] = point.Z[place] / tau * units.OfMultiplier(row);
            }
        }

        return new(RestoreVariables(point.X, tau, units), s, z);
    }

    public double[] RestoreVariables(double* scaled, double tau, Units units)
    {
        var x = new double[Variables];
        for (var column = 0; column < x.Length; column++)
        {
            x[column] = scaled[column] / tau * units.OfVariable(column);
        }

        return x;
    }
}
