namespace PdRci.Samples;

/// <summary>The largest ellipsoid {Bu + d : |u| ≤ 1} inside the polytope Ax ≤ b.</summary>
public static class InscribedEllipsoid
{
    public static (Matrix<double> B, Matrix<double> Centre) Largest(Matrix<double> A, IReadOnlyList<double> b)
    {
        var B = Variable.Symmetric("B", A.ColumnCount);
        var d = Variable.Vector("d", A.ColumnCount);
        var solved = Maximize(LogDet(B))
            .SubjectTo(A.EnumerateRows().Select((a, i) => Norm(B * a) + a * d <= b[i]))
            .Solve().EnsureSolved();
        return (solved[B], solved[d]);
    }
}
