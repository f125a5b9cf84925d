namespace PdRci.Invariance;

/// <summary>Turns dx/dt = Ax + Nv into x⁺ = Φx + Γv, for a v that is held over each sample.</summary>
internal static class Discretisation
{
    /// <summary>Terms of the exponential's series that reach round-off for a matrix of norm ½.</summary>
    private const int Terms = 18;

    /// <summary>Φ = exp(Ah), and Ψ = ∫exp(As) ds up to h, with Γ = ΨN.</summary>
    public static (Matrix<double> Φ, Matrix<double> Ψ) Hold(Matrix<double> A, double h)
    {
        // The series is summed for a short step, which is then doubled. Carrying Φ − I keeps the digits of slow modes beside fast ones.
        var doublings = Math.Clamp(Math.ILogB(A.L1Norm() * h), -2, 2000) + 2;
        var (step, I) = (Math.ScaleB(h, -doublings), Lmi.Eye(A.RowCount));
        var Ψ = step * Enumerable.Range(2, Terms).Reverse().Aggregate(I, (sum, k) => I + (step / k * A * sum));
        var change = A * Ψ;
        for (var i = 0; i < doublings; i++)
        {
            (Ψ, change) = ((2 * Ψ) + (change * Ψ), (2 * change) + (change * change));
        }

        return (I + change, Ψ);
    }
}
