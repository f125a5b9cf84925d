namespace PdRci.Invariance;

/// <summary>
/// A law with inputs of its own at each corner of a polytope. It writes a state as a blend of corners and of a point of the gain's set, with as little
/// weight on the corners as can be, and blends their inputs alike. So it is continuous and piecewise affine, and near the centre it is the gain.
/// </summary>
public sealed class VertexController
{
    /// <summary>A grown set's corners count as this much farther out, so that their hull holds the set however its rows were rounded.</summary>
    internal const double Stretch = 1 + 2e-8;

    internal VertexController(Matrix<double> corners, PerVertex<Matrix<double>> inputs, PolytopeSet? gainSet) => (Corners, Inputs, GainSet) = (corners, inputs, gainSet);

    /// <summary>The corners of the set, one in each row.</summary>
    public Matrix<double> Corners { get; }

    /// <summary>For each vertex of the plant, the input at each corner, one in each row.</summary>
    public PerVertex<Matrix<double>> Inputs { get; }

    /// <summary>The set that the gain keeps on its own, and to which a cost bound belongs. A result from elsewhere may have none.</summary>
    public PolytopeSet? GainSet { get; }

    /// <summary>The corners less the centre. It is these doubles that are proved and used.</summary>
    internal Matrix<double> About(Vector<double> centre) => Corners.MapIndexed((_, j, entry) => (entry - centre[j]) * (GainSet is null ? 1 : Stretch), Zeros.Include);

    /// <summary>A state outside the set gets the input of the boundary point in its direction.</summary>
    internal Vector<double> Input(PolytopeSet set, Vector<double> x, double[] xi)
    {
        var y = (x - set.Centre) / Math.Max(1, set.Gauge(x));
        var u = set.Gain.Input(set.Centre + y, xi);
        foreach (var (corner, weight) in set.Cells.Blend(y.AsArray()).Where(part => part.Point < Corners.RowCount))
        {
            var point = set.Centre + Vector<double>.Build.Dense(set.Cells.Points[corner]);
            u += weight * (Vector<double>.Build.Dense(u.Count, j => xi.Select((share, k) => share * Inputs[k][corner, j]).Sum()) - set.Gain.Input(point, xi));
        }

        return u;
    }
}
