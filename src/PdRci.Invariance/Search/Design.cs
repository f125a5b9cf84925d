namespace PdRci.Invariance;

/// <summary>A candidate in the coordinates of some <see cref="Frame"/>: the slices |PᵏW⁻¹x| ≤ 1, the gains, and the cost matrices if there is a bound.</summary>
internal sealed record Design(PerVertex<Matrix<double>> P, Matrix<double> W, PerVertex<Matrix<double>> K, PerVertex<Matrix<double>>? Q)
{
    /// <summary>What proves slices that differ, with a list for each of the frame's limits.</summary>
    public SliceMultipliers? Multipliers { get; init; }

    /// <summary>The constant of u = Kᵏx + kᵏ at each vertex; null where all are 0.</summary>
    public PerVertex<Vector<double>>? Feedforward { get; init; }

    /// <summary>The rows f of the first slice: |fx| ≤ 1, or fx ≤ 1 in a free frame.</summary>
    public Matrix<double> F => P[0] * W.Inverse();

    /// <summary>The set |Fx| ≤ 1 for every ξ.</summary>
    public static Design Common(Matrix<double> F, PerVertex<Matrix<double>> K, PerVertex<Matrix<double>>? Q) => new(K.Map(_ => F), Lmi.Eye(F.ColumnCount), K, Q);

    /// <summary>The same controller with other rows for every ξ.</summary>
    public Design WithRows(Matrix<double> F) => Common(F, K, Q) with { Feedforward = Feedforward };

    /// <summary>The same design after the changes of coordinates x → Tx and u → Su.</summary>
    public Design Mapped(Matrix<double> T, Matrix<double> S)
    {
        var inverse = T.Inverse();
        return this with { W = T * W, K = K.Map(gain => S * gain * inverse), Feedforward = Feedforward?.Map(k => S * k), Q = Q?.Map(cost => Lmi.He(T * cost * T.T) / 2) };
    }
}
