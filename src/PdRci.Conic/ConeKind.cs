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
}
