namespace PdRci.Conic.Checking;

/// <summary>
/// How far a constraint may miss: by a share of its own terms, and by no more than a cap in natural units. Without the cap, a huge
/// point whose terms cancel would excuse a plain miss.
/// </summary>
/// <remarks>
/// An ill-conditioned point can meet an infeasible program within the usual tolerance. So that is a last resort, and methods
/// first work towards the exact kind. Equalities always get the usual one.
/// </remarks>
internal readonly record struct Tolerance(double Level, double Share, double Cap)
{
    public static Tolerance Usual(double level) => new(level, level, level / 10);

    /// <summary>Inequalities may miss by the rounding of their own terms.</summary>
    public static Tolerance Exact(double level) => Usual(level) with { Share = Math.Min(level, Rounding.Exact) };

    public Tolerance For(Cone cone) => cone.Kind == ConeKind.Zero ? Usual(Level) : this;
}
