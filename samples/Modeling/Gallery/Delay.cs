namespace PdRci.Samples;

/// <summary>
/// The longest constant delay h with which ẋ = Ax + A_d·x(t − h) is proved stable, by the Wirtinger inequality of Seuret and
/// Gouaisbaut (Automatica 49, 2013). For their first example it is 6.059, and the true limit is 6.1725.
/// </summary>
public static class Delay
{
    public static Model Conditions(Matrix<double> A, Matrix<double> Ad, double h)
    {
        var n = A.RowCount;
        var (P, S, R) = (Variable.Symmetric("P", 2 * n), Variable.Symmetric("S", n), Variable.Symmetric("R", n));

        // Each of these picks its part of (x(t), x(t − h), the mean of x between them).
        Matrix<double> Part(int i) => Eye(3 * n).SubMatrix(i * n, n, 0, 3 * n);
        var (now, past, mean) = (Part(0), Part(1), Part(2));
        var slope = A * now + Ad * past;

        var derivative = He(VStack(now, h * mean).T * P * VStack(slope, now - past))
            + Congruence(now, S) - Congruence(past, S)
            + h * h * Congruence(slope, R) - Congruence(now - past, R) - 3 * Congruence(now + past - 2 * mean, R);
        return SubjectTo(P > 0, S > 0, R > 0, derivative < 0);
    }

    public static double Longest() => Search.Largest(h => Conditions(Diag([-2, -0.9]), Mat([[-1, 0], [-1, -1]]), h), lower: 0.1, upper: 10).Value;
}
