using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace PdRci.Invariance;

/// <summary>The factorisations of Math.NET that can fail, or loop on a number that is not finite. Each gives null instead.</summary>
internal static class Factorisations
{
    public static Evd<double>? Eigen(Matrix<double> matrix) => Converged(matrix, () => matrix.Evd(Symmetricity.Asymmetric));

    /// <summary>Of the symmetric part, with the eigenvalues rising.</summary>
    public static Evd<double>? SymmetricEigen(Matrix<double> matrix) => Converged(matrix, () => (Lmi.He(matrix) / 2).Evd(Symmetricity.Symmetric));

    public static Svd<double>? Singular(Matrix<double> matrix) => Converged(matrix, () => matrix.Svd());

    /// <summary>The lower triangular L with LLᵀ equal to the matrix, if that is positive definite.</summary>
    public static Matrix<double>? Root(Matrix<double> matrix)
    {
        try
        {
            return matrix.IsFinite() ? matrix.Cholesky().Factor : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The lower triangular R with RᵀR = Q⁻¹, or null unless Q is positive definite. Units do not affect it.</summary>
    public static Matrix<double>? InverseRoot(Matrix<double> Q)
    {
        // Eliminating on [Q, I] leaves [Lᵀ, L⁻¹] for Q = LLᵀ.
        var n = Q.RowCount;
        var rows = Q.Beside(Lmi.Eye(n)).ToRowArrays();
        for (var k = 0; k < n; k++)
        {
            if (!(rows[k][k] > 1e-14 * Q.At(k, k) && double.IsFinite(rows[k][k]) && rows[k][k] > 0))
            {
                return null;
            }

            var root = Math.Sqrt(rows[k][k]);
            for (var j = k; j < 2 * n; j++)
            {
                rows[k][j] /= root;
            }

            for (var i = k + 1; i < n; i++)
            {
                for (var j = i; j < 2 * n; j++)
                {
                    rows[i][j] -= rows[k][i] * rows[k][j];
                }
            }
        }

        return Matrix<double>.Build.Dense(n, n, (i, j) => rows[i][n + j]);
    }

    private static T? Converged<T>(Matrix<double> matrix, Func<T> factorise)
        where T : class
    {
        try
        {
            // Squares must stay finite too.
            return matrix.Enumerate().All(entry => Math.Abs(entry) < 1e150) ? factorise() : null;
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }
}
