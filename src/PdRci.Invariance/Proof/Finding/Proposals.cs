using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>Certificates, found in floating point. A poor one can make a proof fail, but cannot make it pass.</summary>
internal static class Proposals
{
    /// <summary>Shares by which to raise a computed ratio, so that it can be proved.</summary>
    private static readonly double[] Paddings = [2e-13, 1e-10, 1e-8, 1e-5];

    /// <summary>Rows of a polytope, and weights under which they add up to g. In fractions, they do so exactly.</summary>
    public static (int[] Rows, T[] Weights) Weights<T>(Polytope polytope, Table<T> g, double enough)
        where T : struct, IRigorous<T>
    {
        double[] direction = [.. Enumerable.Range(0, g.Columns).Select(j => g[0, j].Upper)];
        var found = Array.TrueForAll(direction, entry => Math.Abs(entry) < 1e150) ? polytope.Multipliers(direction, typeof(T) == typeof(Rational) ? double.NegativeInfinity : enough) : [];
        var rows = Array.ConvertAll(found, item => item.Row);
        var exact = typeof(T) == typeof(Rational) && rows.Length == g.Columns ? new Table<T>(rows.Length, rows.Length, (j, i) => polytope.A[rows[i], j]).Solve(g.Transposed) : null;
        return (rows, [.. found.Select((item, i) => exact?.Solution[i, 0] ?? (double.IsFinite(item.Weight) ? item.Weight : 0))]);
    }

    /// <summary>The λ of least sum with [ΣλᵢNᵢ, Mᵀ; M, R] ≽ 0 for each M. None is quite 0, so that the sum of the Nᵢ can be definite.</summary>
    public static double[] Weights(List<Matrix<double>> N, List<Matrix<double>> M, Matrix<double> R, CancellationToken cancellationToken)
    {
        var (inward, outward) = (Whitening(N.Aggregate((sum, term) => sum + term)).T, Whitening(R));
        var (bounds, outputs) = (N.ConvertAll(own => He(inward.T * own * inward) / 2), M.ConvertAll(own => outward * own * inward));
        if (N.Count == 1 || !bounds.Concat(outputs).All(Matrices.IsFinite))
        {
            return [.. N.Select(_ => 1.0)];
        }

        var λ = Variable.Vector("λ", N.Count);
        var blend = Sum(bounds.Select((own, i) => λ[i] * own));
        var model = Minimize(Sum(λ)).SubjectTo(Entrywise(λ) >= 0, outputs.Select(own => blend >= He(own.T * own) / 2));
        var found = model.Solve(new() { Settings = new() { Tolerance = 1e-9, ExtendedPrecision = false } }, cancellationToken) is Feasible best ? best[λ].Column(0) : Ones(N.Count, 1).Column(0);
        return [.. found.Select(weight => Math.Max(0, weight) + 1e-100 + (1e-10 * found.Sum() / N.Count))];
    }

    /// <summary>Rising guesses at the least ρ with [ρN, Mᵀ; M, R] ≽ 0. One of them is 1, for a claim that holds exactly.</summary>
    public static IEnumerable<double> Ratios(Matrix<double> schur, int side)
    {
        var rest = schur.RowCount - side;
        if (Factorisations.InverseRoot(schur.SubMatrix(0, side, 0, side)) is not { } inward || Factorisations.InverseRoot(schur.SubMatrix(side, rest, side, rest)) is not { } outward)
        {
            return schur.IsFinite() ? [1] : [];
        }

        var ρ = Math.Max(1e-30, Math.Pow(Contraction.Stretch((outward * schur.SubMatrix(side, rest, 0, side)).TransposeAndMultiply(inward)), 2));
        return double.IsFinite(2 * ρ) ? Paddings.Select(share => ρ * (1 + share)).Concat(Math.Abs(ρ - 1) < Paddings[^1] ? [1] : []).Order() : [];
    }

    /// <summary>The simplices that bound the hull of points about 0, each with the row of F that its middle reaches farthest along.</summary>
    public static IEnumerable<(IReadOnlyList<int> Points, int Row)> Cones(Matrix<double> points, Matrix<double> F, CancellationToken cancellationToken)
    {
        var (polar, columns) = (Polytope.FromInequalities(points, Vector<double>.Build.Dense(points.RowCount, 1)).WithCorners(cancellationToken), F.ToColumnArrays());
        foreach (var simplex in polar.IsBounded ? polar.Corners : [])
        {
            cancellationToken.ThrowIfCancellationRequested();
            var reach = new double[F.RowCount];
            for (var j = 0; j < columns.Length; j++)
            {
                Flat.AddScaled(reach, simplex.Rows.Sum(point => points[point, j]), columns[j]);
            }

            yield return (simplex.Rows, Math.Max(0, Array.IndexOf(reach, reach.Max())));
        }
    }

    /// <summary>A lower triangular C with C·matrix·Cᵀ near I; I itself if the matrix does not look definite.</summary>
    public static Matrix<double> Whitening(Matrix<double> matrix) => Factorisations.InverseRoot(matrix) ?? Eye(matrix.RowCount);
}
