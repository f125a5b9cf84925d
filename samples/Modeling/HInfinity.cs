namespace PdRci.Samples;

/// <summary>The state feedback u = Kx with the least H∞ norm from w to z, for ẋ = Ax + Bu + Ew and z = Cx + Du.</summary>
public static class HInfinity
{
    public static (double Norm, Matrix<double> K) StateFeedback(Matrix<double> A, Matrix<double> B, Matrix<double> E, Matrix<double> C, Matrix<double> D)
    {
        var Q = Variable.Symmetric("Q", A.RowCount);
        var Y = Variable.Full("Y", B.ColumnCount, A.RowCount);
        var γ = Variable.Scalar("γ");
        var solved = Minimize(γ).SubjectTo(
            Q > 0,
            Block([[He(A * Q + B * Y), Star,   Star],
                   [E.T,               -γ * I, Star],
                   [C * Q + D * Y,     0,      -γ * I]]) < 0).Solve().EnsureSolved();
        return (solved[γ], solved[Y] * solved[Q].Inverse());
    }
}
