namespace PdRci.Invariance;

/// <summary>The natural sizes of a working plant's states and inputs, which follow any change of their units. A state that is in no limit has size 1.</summary>
internal static class Scales
{
    /// <summary>Diagonal matrices that take states and inputs of size 1 to the plant's.</summary>
    public static (Matrix<double> States, Matrix<double> Inputs) Of(Plant plant)
    {
        var states = Lmi.Diag([.. Enumerable.Range(0, plant.StateCount).Select(j => Reach(plant.Hx, j)).Select(reach => reach > 0 ? 1 / reach : 1)]);
        return (states, Inputs(plant, states));
    }

    /// <summary>Input sizes that move the states by about T, unless their limits are smaller.</summary>
    public static Matrix<double> Inputs(Plant plant, Matrix<double> T)
    {
        var inverse = T.Inverse();
        var effects = plant.B.Select(B => (inverse * B).ColumnNorms(2)).Aggregate((a, b) => a.PointwiseMaximum(b));
        return Lmi.Diag([.. effects.Select((effect, j) => 1 / Math.Max(Reach(plant.Hu, j), effect) is var size && double.IsFinite(size) ? size : 1)]);
    }

    /// <summary>The half-widths of a box around the states that the limits allow.</summary>
    public static Vector<double> StateBox(Plant plant)
    {
        var n = plant.StateCount;
        var (states, inputs) = Of(plant);
        var limits = (plant.Hx * states).Beside(plant.Hu * inputs);
        if (limits.EnumerateRows().All(row => row.Count(entry => entry != 0) == 1))
        {
            return states.Diagonal();
        }

        var point = Variable.Vector("point", limits.ColumnCount);
        Constraint[] within = [Lmi.Entrywise(limits * point) <= 1, Lmi.Entrywise(limits * point) >= -1];
        return Vector<double>.Build.Dense(n, j => states[j, j] * (Lmi.Maximize(point[j]).SubjectTo(within).Solve() is Feasible reach ? reach.Objective : 1));
    }

    private static double Reach(Matrix<double> rows, int column) => Enumerable.Range(0, rows.RowCount).Select(i => Math.Abs(rows[i, column])).DefaultIfEmpty().Max();
}
