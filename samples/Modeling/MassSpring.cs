namespace PdRci.Samples;

/// <summary>The H∞ bound of two masses and springs with three uncertain parameters, the example of the ROLMIP manual.</summary>
public static class MassSpring
{
    public static double Bound(int degree, int order)
    {
        Interval t1 = new("t1", 2.0 / 3, 2), t2 = new("t2", 0.8, 4.0 / 3), t3 = new("t3", 1, 3);
        var A = Mat([[0, 0, 1, 0], [0, 0, 0, 1], [-2 * t1, t1, -t1 * t3, 0], [t2, -t2, 0, -t2 * t3]]);
        var B = Mat([[0], [0], [t1], [0]]);
        var C = Mat([[0, 1, 0, 0]]);
        var P = Variable.Symmetric("P", 4).Varying(degree, t1, t2, t3);
        var μ = Variable.Scalar("μ");
        var solved = Minimize(μ).SubjectTo(P >= 0, Polya(Schur(He(P * A) + C.T * C, P * B, -μ) <= 0, order)).Solve().EnsureSolved();
        return Math.Sqrt(solved[μ]);
    }
}
