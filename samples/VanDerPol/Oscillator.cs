using MathNet.Numerics.LinearAlgebra;
using PdRci.Invariance;

namespace PdRci.Samples.VanDerPol;

/// <summary>ẋ₁ = x₂ and ẋ₂ = −x₁ + μ(1 − x₁²)x₂ + u, stepped by Euler's method as in the paper.</summary>
public static class Oscillator
{
    private const double Mu = 2;
    private const double Period = 0.1;

    /// <summary>The quasi-LPV form, which is exact for |x₁| ≤ 1 with ξ = (x₁², 1 − x₁²).</summary>
    public static Plant Plant { get; } = ProblemFile.Load(Path.Combine(AppContext.BaseDirectory, "van-der-pol.json"));

    /// <summary>The nonlinear closed loop from a state, without end.</summary>
    public static IEnumerable<(Vector<double> X, double U)> Run(ScheduledSet set, Vector<double> x)
    {
        while (true)
        {
            var u = (set.Gain([x[0] * x[0], 1 - (x[0] * x[0])]) * x)[0];
            yield return (x, u);
            x += Period * Vector<double>.Build.Dense([x[1], -x[0] + (Mu * (1 - (x[0] * x[0])) * x[1]) + u]);
        }
    }
}
