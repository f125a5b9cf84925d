namespace PdRci.Invariance;

/// <summary>How far the exact samples of a plant in continuous time lie from its model, on a set and at a grid of parameter values. It is measured, not proved.</summary>
/// <param name="Mismatch">The largest difference of the next states, as a multiple of the set.</param>
/// <param name="Reach">The least multiple of the set that holds the exact next states.</param>
/// <param name="Points">The values of the parameters that were tried.</param>
internal sealed record Sampling(double Mismatch, double Reach, int Points)
{
    /// <summary>The linear programs that a measurement may take.</summary>
    private const int MostPrograms = 30_000;

    /// <summary>Null where the model is exact.</summary>
    public static Sampling? Of(Plant plant, SafeSet set, double invarianceRatio)
    {
        var given = plant.Definition;
        if (!given.IsContinuous || (given.Discretization != Discretization.Euler && given.A.All(given.A[0].Equals)) || !double.IsFinite(invarianceRatio))
        {
            return null;
        }

        var grid = plant.Grid(Math.Clamp(MostPrograms / Math.Max(1, set.Normals.RowCount * (set is PolytopeSet { VertexControl: not null } ? 10 : 1)), 3, 130)).Append(SimplexGrid.Centre(plant.VertexCount)).DistinctBy(xi => string.Join(' ', xi)).ToList();
        var reaches = grid.ConvertAll(xi =>
        {
            var exact = DiscreteModel.Of(given.MapVarying(list => [list.Count > 1 ? list.Blend(xi) : list[0]]) with { Parameters = null, Discretization = Discretization.Zoh });
            var (truth, model) = (Step(set, xi, exact.A[0], exact.B[0], exact.E?[0] ?? plant.E[0], exact.Offset![0].Column(0)), Step(set, xi, plant.A.Blend(xi), plant.B.Blend(xi), plant.E.Blend(xi), plant.Offset.Blend(xi)));
            if (set is PolytopeSet { VertexControl: { } control })
            {
                return AtCorners(plant, set, control, xi, exact);
            }

            var mismatch = Largest(plant, set, truth - model);
            return (Mismatch: mismatch, Reach: set is EllipsoidSet ? invarianceRatio + mismatch : Largest(plant, set, truth));
        });

        return new(reaches.Max(own => own.Mismatch), reaches.Max(own => own.Reach), grid.Count);
    }

    /// <summary>Under vertex control every state and input is a blend of those at the corners and near the centre, which keeps well inside.</summary>
    private static (double Mismatch, double Reach) AtCorners(Plant plant, SafeSet set, VertexController control, double[] xi, PlantDefinition exact)
    {
        var points = control.Corners.Beside(control.Inputs.Blend(xi)).Beside(Lmi.Ones(control.Corners.RowCount, 1));
        double Largest(Matrix<double> step, Matrix<double> E) =>
            (set.Normals * step).TransposeAndMultiply(points).ToRowArrays().Zip(set.Normals.Times(E).Rows(), (values, push) => values.Max() + plant.Disturbance.Support(push)).Max();

        var (truth, E) = (exact.A[0].Beside(exact.B[0]).Beside(exact.Offset![0] - set.Centre.ToColumnMatrix()), exact.E?[0] ?? plant.E[0]);
        var model = plant.A.Blend(xi).Beside(plant.B.Blend(xi)).Beside((plant.Offset.Blend(xi) - set.Centre).ToColumnMatrix());
        return (Largest(truth - model, E.MapIndexed((i, j, entry) => entry - plant.E.Blend(xi)[i, j], Zeros.Include)), Largest(truth, E));
    }

    /// <summary>The map from (x − centre, w, 1) to x⁺ − centre.</summary>
    private static Matrix<double> Step(SafeSet set, double[] xi, Matrix<double> A, Matrix<double> B, Matrix<double> E, Vector<double> offset) =>
        (A + B.Times(set.Gain.K.Blend(xi))).Beside(E).Beside(((A * set.Centre) + B.Times(set.Gain.Input(set.Centre, xi)) + offset - set.Centre).ToColumnMatrix());

    /// <summary>The largest gauge of such a map's values; for an ellipsoid, a bound on it.</summary>
    private static double Largest(Plant plant, SafeSet set, Matrix<double> step)
    {
        var (n, rows) = (plant.StateCount, set.Normals * step);
        double Rest(double[] row) => plant.Disturbance.Support(row.AsSpan(n..^1)) + row[^1];
        if (set is not PolytopeSet { Polytope: var polytope })
        {
            return Contraction.Stretch(rows.Columns(0, n) * set.Normals.Inverse()) + Flat.Norm([.. rows.EnumerateRows().Select(row => Math.Max(Rest([.. row]), Rest([.. -row])))]);
        }

        return rows.ToRowArrays().Max(row => polytope.Support(row.AsSpan(0, n)) - Spans.Dot(row.AsSpan(0, n), [.. set.Centre]) + Rest(row));
    }
}
