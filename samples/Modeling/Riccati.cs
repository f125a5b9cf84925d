namespace PdRci.Samples;

/// <summary>A Riccati inequality as an LMI, with the data of the example in MathWorks' LMI Lab.</summary>
public static class Riccati
{
    public static double LeastTrace()
    {
        var A = Mat([[-1, -2, 1], [3, 2, 1], [1, -2, -1]]);
        var B = Mat([[1], [0], [1]]);
        var Q = Mat([[1, -1, 0], [-1, -3, -12], [0, -12, -36]]);
        var X = Variable.Symmetric("X", 3);
        return Minimize(Trace(X)).SubjectTo(Schur(He(X * A) + Q, X * B, -I) <= 0).Solve().EnsureSolved().Objective;
    }
}
