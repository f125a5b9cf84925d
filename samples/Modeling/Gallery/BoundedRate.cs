namespace PdRci.Samples;

/// <summary>
/// How fast a spring's stiffness may change before no P(θ) proves it stable (Gahinet, Apkarian and Chilali, IEEE TAC 41, 1996).
/// Each frozen plant is stable, but no constant P serves them all.
/// </summary>
public static class BoundedRate
{
    public static Model Conditions(double rate, int degree)
    {
        var θ = new Interval("θ", 0, 1, rate);
        var A = Mat([[0, 1], [-2 - 10 * θ, -1]]);
        var P = Variable.Symmetric("P", 2).Varying(degree, θ);
        return SubjectTo(P > 0, He(P * A) + Dot(P) < 0);
    }

    public static double Fastest(int degree) => Search.Largest(rate => Conditions(rate, degree), lower: 0, upper: 10).Value;
}
