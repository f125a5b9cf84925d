namespace PdRci.Samples;

/// <summary>
/// The poles of A(ξ) lie in the region {z : L + Mz + Mᵀz̄ ≺ 0} if one X ≻ 0 meets this condition at every vertex
/// (Chilali and Gahinet, IEEE TAC 41, 1996). For a single plant that is necessary too.
/// </summary>
public static partial class PoleRegion
{
    [LmiTemplate]
    public static Affine Inside(Vertex k, Matrix<double> L, Matrix<double> M, PerVertex<Matrix<double>> A, Affine X) =>
        Kron(L, X) + He(Kron(M, A[k] * X));

    /// <summary>The least proved damping ratio: the cosine of half the angle of the narrowest sector that holds the poles.</summary>
    public static double Damping(PerVertex<Matrix<double>> A)
    {
        var X = Variable.Symmetric("X", A[0].RowCount);
        static Matrix<double> Sector(double φ) => Mat([[Math.Sin(φ), Math.Cos(φ)], [-Math.Cos(φ), Math.Sin(φ)]]);
        return Math.Cos(Search.Smallest(φ => SubjectTo(X > 0, Inside(Zeros(2, 2), Sector(φ), A, X) < 0), lower: 0, upper: Math.PI / 2).Value);
    }
}
