namespace PdRci.Invariance;

/// <summary>The discrete algebraic Riccati equation.</summary>
internal static class Riccati
{
    /// <summary>The gain of u = Kx that minimises Σ xᵀQx + uᵀRu, or null if it does not stabilise.</summary>
    public static Matrix<double>? Gain(Matrix<double> A, Matrix<double> B, Matrix<double> Q, Matrix<double> R)
    {
        // The doubling algorithm: after i steps H is the cost matrix of the horizon 2ⁱ, and Φ vanishes if the loop is stable.
        var (Φ, G, H) = (A, B * R.Solve(B.T), Q);
        for (var step = 0; step < 60 && H.IsFinite(); step++)
        {
            if (Φ.Enumerate().All(entry => Math.Abs(entry) < 1e-30))
            {
                return -(R + (B.T * H * B)).Solve(B.T * H * A);
            }

            var inverse = (Lmi.I + (G * H)).Inverse();
            (Φ, G, H) = (Φ * inverse * Φ, G + (Φ * inverse * G * Φ.T), H + (Φ.T * H * inverse * Φ));
        }

        return null;
    }
}
