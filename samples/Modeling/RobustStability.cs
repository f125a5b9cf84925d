namespace PdRci.Samples;

/// <summary>A formulation of one's own as a template: x⁺ = A(ξ)x is stable for every constant ξ, by the Lyapunov matrix P(ξ).</summary>
public static partial class RobustStability
{
    /// <summary>P − AᵀPA ≻ 0 after a Schur complement.</summary>
    [LmiTemplate]
    public static Affine Decrease(Vertex k, Vertex l, PerVertex<Matrix<double>> A, PerVertex<Affine> P) =>
        Block([[P[k],        Star],
               [P[k] * A[l], P[k]]]);

    public static Model Conditions(PerVertex<Matrix<double>> A, int order)
    {
        var P = PerVertex.Of(A.Count, k => Variable.Symmetric($"P{k}", A[k].RowCount));
        return SubjectTo(Polya(Decrease(A, P) > 0, order).Named("decrease"));
    }

    /// <summary>Two vertices whose blend is stable exactly when a is below 2.</summary>
    public static PerVertex<Matrix<double>> Plant(double a) => [Mat([[0, a], [0, 0]]), Mat([[0, 0], [a, 0]])];

    public static double LargestProved(int order) => Search.Largest(a => Conditions(Plant(a), order), lower: 0, upper: 2).Value;
}
