namespace PdRci.Samples;

/// <summary>The largest decay rate t. The product t·P is not affine, so t is found by bisection.</summary>
public static class DecayRate
{
    public static double Largest()
    {
        var A = Mat([[-1, 2], [-3, -4]]);
        var P = Variable.Symmetric("P", 2);
        return Search.Largest(t => SubjectTo(P >= I, He(P * A) <= -2 * t * P), lower: 0, upper: 10).Value;
    }
}
