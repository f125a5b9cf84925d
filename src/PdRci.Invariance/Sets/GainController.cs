namespace PdRci.Invariance;

/// <summary>The controller u = Σ ξₖ(Kᵏx + kᵏ), on the states and inputs themselves.</summary>
public sealed class GainController
{
    /// <summary>Copies one K, and one k unless they are all 0, for each vertex.</summary>
    /// <exception cref="InvalidInputException">The sizes disagree.</exception>
    public GainController(PerVertex<Matrix<double>> K, PerVertex<Vector<double>>? offset = null)
    {
        this.K = K.Map(Matrices.Copy);
        Offset = offset?.Map(own => own.Clone()) ?? K.Map(gain => Vector<double>.Build.Dense(gain.RowCount));
        if (Offset.Count != K.Count || K.Any(gain => gain.Size() != K[0].Size()) || Offset.Any(own => own.Count != K[0].RowCount))
        {
            throw PlantChecks.Fault("controller", $"The controller's matrices differ in size. Give each vertex a K of one size, and a k with an entry for each of its rows.");
        }
    }

    /// <summary>The gain at each vertex.</summary>
    public PerVertex<Matrix<double>> K { get; }

    /// <summary>The constant kᵏ at each vertex.</summary>
    public PerVertex<Vector<double>> Offset { get; }

    internal bool IsFixed => Enumerable.Range(0, K.Count).All(k => IsSameAt(k, 0));

    internal bool IsSameAt(int k, int l) => K[k].Equals(K[l]) && Offset[k].Equals(Offset[l]);

    internal Vector<double> Input(Vector<double> x, double[] xi) => K.Blend(xi).Times(x) + Offset.Blend(xi);
}
