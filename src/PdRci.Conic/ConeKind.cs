namespace PdRci.Conic;

/// <summary>The kinds of cone that a <see cref="ConicProblem"/> can hold.</summary>
public enum ConeKind
{
    /// <summary>s = 0: equalities.</summary>
    Zero,

    /// <summary>s ≥ 0, entry by entry.</summary>
    Nonnegative,

    /// <summary>s₀ ≥ ‖(s₁, s₂, …)‖.</summary>
    SecondOrder,

    /// <summary>A positive semidefinite matrix: its upper triangle by columns, off-diagonal entries times √2.</summary>
    Semidefinite,

    /// <summary>Three rows with s₁·exp(s₀/s₁) ≤ s₂ and s₁ &gt; 0, or a limit of such.</summary>
    Exponential,
}
