namespace PdRci.Invariance;

/// <summary>
/// A law with inputs of its own at each corner of a polytope. It writes a state as a blend of corners and of a point near the centre, and blends their
/// inputs alike, where that point has the gain's. So it is continuous and piecewise affine, and near the centre it is the gain.
/// </summary>
public sealed class VertexController
{
    /// <summary>The distance from a row, as a share of the set, within which a corner lies on it.</summary>
    internal const double Touching = 1e-9;

    internal VertexController(Matrix<double> corners, PerVertex<Matrix<double>> inputs, double gainShare, PolytopeSet? gainSet) =>
        (Corners, Inputs, GainShare, GainSet) = (corners, inputs, gainShare, gainSet);

    /// <summary>The corners of the set, one in each row.</summary>
    public Matrix<double> Corners { get; }

    /// <summary>For each vertex of the plant, the input at each corner, one in each row.</summary>
    public PerVertex<Matrix<double>> Inputs { get; }

    /// <summary>The multiple of the set, about its centre, within which the law is the gain.</summary>
    public double GainShare { get; }

    /// <summary>The set that the gain keeps on its own, and to which a cost bound belongs. A result from elsewhere may have none.</summary>
    public PolytopeSet? GainSet { get; }

    /// <summary>A state outside the set gets the input of the boundary point in its direction.</summary>
    internal Vector<double> Input(PolytopeSet set, Vector<double> x, double[] xi)
    {
        var (F, y) = (set.Normals, x - set.Centre);
        var reach = F * y;
        var (mass, tight) = (reach.Maximum(), new List<int> { reach.MaximumIndex() });
        if (mass > 1)
        {
            (y, mass) = (y / mass, 1);
        }

        // Each corner takes as much of the state as it can, which puts the rest on one more row. The first of those weights go to the corners' own inputs.
        var u = set.Gain.Input(set.Centre + y, xi);
        for (var outer = (mass - GainShare) / (1 - GainShare); outer > 0 && tight.Count <= 2 * y.Count;)
        {
            var corner = FirstOn(set, tight);
            var v = Corners.Row(corner) - set.Centre;
            var (weight, row) = (F * v).Zip(F * y, (own, rest) => 1 - own > Touching ? Math.Max(0, mass - rest) / (1 - own) : mass).Select((share, i) => (share, i)).Min();
            var input = Vector<double>.Build.Dense(u.Count, j => xi.Select((share, k) => share * Inputs[k][corner, j]).Sum());
            u += Math.Min(weight, outer) * (input - set.Gain.Input(Corners.Row(corner), xi));
            (y, mass, outer) = (y - (weight * v), mass - weight, outer - weight);
            tight.Add(row);
        }

        return u;
    }

    /// <summary>The first corner on all these rows, or else the one nearest to that.</summary>
    private int FirstOn(PolytopeSet set, List<int> rows)
    {
        var (F, centre, best, least) = (set.Normals, set.Centre, 0, double.PositiveInfinity);
        for (var corner = 0; corner < Corners.RowCount && least > Touching; corner++)
        {
            var gap = 0.0;
            foreach (var row in rows)
            {
                var slack = 1.0;
                for (var j = 0; j < centre.Count; j++)
                {
                    slack -= F.At(row, j) * (Corners.At(corner, j) - centre.At(j));
                }

                gap = Math.Max(gap, slack);
            }

            (best, least) = gap < least ? (corner, gap) : (best, least);
        }

        return best;
    }
}
