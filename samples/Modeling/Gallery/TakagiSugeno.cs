namespace PdRci.Samples;

/// <summary>
/// A fuzzy gain u = Σ ξₗYˡQ⁻¹x for ẋ = Σ ξₖ(Aᵏx + Bᵏu), with Pólya's relaxation of the double sum and the three rules of
/// Sala and Ariño (Fuzzy Sets and Systems 158, 2007). A higher order finds a gain for more values of b.
/// </summary>
public static partial class TakagiSugeno
{
    [LmiTemplate]
    public static Affine Decay(Vertex k, Vertex l, PerVertex<Matrix<double>> A, PerVertex<Matrix<double>> B, Affine Q, PerVertex<Affine> Y) =>
        He(A[k] * Q + B[k] * Y[l]);

    public static Model Conditions(double b, int order)
    {
        PerVertex<Matrix<double>> A = [Mat([[1.59, -7.29], [0.01, 0]]), Mat([[0.02, -4.64], [0.35, 0.21]]), Mat([[-2, -4.33], [0, 0.05]])];
        PerVertex<Matrix<double>> B = [Mat([[1], [0]]), Mat([[8], [0]]), Mat([[6 - b], [-1]])];
        var Q = Variable.Symmetric("Q", 2);
        var Y = PerVertex.Of(3, l => Variable.Full($"Y{l}", 1, 2));
        return SubjectTo(Q > 0, Polya(Decay(A, B, Q, Y) < 0, order));
    }

    public static double LargestProved(int order) => Search.Largest(b => Conditions(b, order), lower: 0, upper: 10).Value;
}
