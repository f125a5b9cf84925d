namespace PdRci.Samples;

/// <summary>
/// H∞ output feedback by the change of variables of Scherer, Gahinet and Chilali (IEEE TAC 42, 1997),
/// for ẋ = Ax + Bu + Ew, z = Cz·x + Dz·u and y = Cx + Fw.
/// </summary>
public sealed class OutputFeedback(Matrix<double> A, Matrix<double> B, Matrix<double> E, Matrix<double> Cz, Matrix<double> Dz, Matrix<double> C, Matrix<double> F)
{
    private readonly Affine X = Variable.Symmetric("X", A.RowCount), Y = Variable.Symmetric("Y", A.RowCount);
    private readonly Affine Â = Variable.Full("Â", A.RowCount, A.RowCount);
    private readonly Affine B̂ = Variable.Full("B̂", A.RowCount, C.RowCount);
    private readonly Affine Ĉ = Variable.Full("Ĉ", B.ColumnCount, A.RowCount);

    /// <summary>ẋ = ax + u + w₁, z = (x, u) and y = x + w₂. The least norm is a + √(a² + 2).</summary>
    public static OutputFeedback FirstOrder(double a) => new(Mat([[a]]), Eye(1), Mat([[1, 0]]), Mat([[1], [0]]), Mat([[0], [1]]), Eye(1), Mat([[0, 1]]));

    public double LeastNorm()
    {
        var γ = Variable.Scalar("γ");
        return Minimize(γ).SubjectTo(Conditions(γ)).Solve().EnsureSolved().Objective;
    }

    /// <summary>A controller ξ̇ = Aₖξ + Bₖy, u = Cₖξ that keeps the norm below γ. Its gains grow without bound as γ nears the least norm.</summary>
    public (Matrix<double> Ak, Matrix<double> Bk, Matrix<double> Ck) Controller(double γ)
    {
        var at = SubjectTo(Conditions(γ)).Solve().EnsureSolved();
        var N = (I - at[Y] * at[X]).Inverse();
        return (N * (at[Â - B̂ * (C * at[X]) - at[Y] * B * Ĉ] - at[Y] * A * at[X]), N * at[B̂], at[Ĉ]);
    }

    private Constraint[] Conditions(Scalar γ) =>
    [
        Block([[X, I], [I, Y]]) > 0,
        Block([[He(A * X + B * Ĉ), Star,              Star,   Star],
               [Â + A.T,           He(Y * A + B̂ * C), Star,   Star],
               [E.T,               (Y * E + B̂ * F).T, -γ * I, Star],
               [Cz * X + Dz * Ĉ,   Cz,                0,      -γ * I]]) < 0,
    ];
}
