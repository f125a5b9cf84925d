namespace PdRci.Samples;

/// <summary>The smallest solution of a Lyapunov inequality, which solves the Lyapunov equation.</summary>
public static class Lyapunov
{
    public static Matrix<double> Solve()
    {
        var A = Mat([[-1, 2], [0, -3]]);
        var P = Variable.Symmetric("P", 2);
        return Minimize(Trace(P)).SubjectTo(P > 0, He(P * A) <= -I).Solve().EnsureSolved()[P];
    }
}
