namespace PdRci.Modeling;

/// <summary>
/// A parameter ξ with ξₖ ≥ 0 and Σξₖ = 1. Simplexes with the same name are the same parameter,
/// also in templates, whose indices run over <c>"ξ"</c> unless marked otherwise.
/// </summary>
public sealed record Simplex
{
    /// <summary>The name of the simplex that a template's indices run over by default.</summary>
    internal const string DefaultName = "ξ";

    /// <summary>A simplex with the given number of vertices.</summary>
    public Simplex(string name, int vertices)
    {
        if (string.IsNullOrWhiteSpace(name) || vertices < 1)
        {
            throw new ModelException(Invariant($"Simplex \"{name}\" with {vertices} vertices: give a name and at least 1 vertex."));
        }

        (Name, Vertices) = (name, vertices);
    }

    /// <summary>A simplex whose coordinates each change by at most <paramref name="rate"/>: per unit of time in <c>Dot</c>, and per step in <c>Next</c>.</summary>
    public Simplex(string name, int vertices, double rate)
        : this(name, vertices) => Rate = rate switch
        {
            double.PositiveInfinity => null,
            >= 0 => rate,
            _ => throw new ModelException($"{name} cannot have the rate {Numbers.Format(rate)}. Give a bound from 0 up, or none for any rate."),
        };

    /// <summary>The name in formulas and messages.</summary>
    public string Name { get; internal init; }

    /// <summary>The number of vertices.</summary>
    public int Vertices { get; }

    /// <summary>Set when the simplex stands for an interval, so that different intervals cannot pass for one.</summary>
    internal (double Lower, double Upper)? Range { get; init; }

    /// <summary>Null for any rate. That of an interval is in the interval's own units.</summary>
    internal double? Rate { get; }

    internal Role Role { get; init; }

    /// <summary>The user's parameter, if this one stands for its rate or its next value.</summary>
    internal Simplex? Origin { get; init; }

    /// <summary>How far the parameter moves while a coordinate goes from 0 to 1.</summary>
    internal double Width => Range is var (lower, upper) ? upper - lower : 1;

    /// <summary>The rate of the coordinates.</summary>
    internal double Share => Rate!.Value / Width;

    /// <summary>The coordinate ξₖ, counted from 0.</summary>
    public MatrixPolynomial this[int vertex] => (uint)vertex < Vertices
        ? new(new(1, 1, [new(Monomial.Of(this, vertex), [new(null, 0, 0, 0, 1)])], Degrees.Of(this, 1), Formula.Index(Formula.Symbol(Name), Invariant($"{vertex}"))))
        : throw new ModelException(Invariant($"{Name} has no vertex {vertex}. Its {Vertices} vertices count from 0."));

    /// <summary>Σ ξₖ Aᵏ, for data.</summary>
    public MatrixPolynomial Blend(params IReadOnlyList<Matrix<double>> vertices) => new(Blend([.. vertices.Select(Constant.Of)]));

    /// <summary>Σ ξₖ Xᵏ, for expressions.</summary>
    public Affine Blend(params IReadOnlyList<Affine> vertices) => vertices.Count == Vertices
        ? vertices.Select((value, k) => this[k] * value).Aggregate((sum, term) => sum + term)
        : throw new ModelException(Invariant($"{Name} has {Vertices} vertices, but {vertices.Count} values were given. Give one for each vertex."));

    /// <summary>A point of the simplex, at which to evaluate data or a solution.</summary>
    public ParameterValue At(params ReadOnlySpan<double> coordinates)
    {
        double[] ξ = [.. coordinates];
        return ξ.Length == Vertices && ξ.All(value => value >= -1e-9) && Math.Abs(ξ.Sum() - 1) <= 1e-9
            ? new(this, ξ)
            : throw new ModelException(Invariant($"({string.Join(", ", ξ.Select(value => Numbers.Format(value)))}) is not a point of {Name}. Give {Vertices} numbers from 0 to 1 whose sum is 1."));
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>Orders simplexes by name, and refuses two that differ but share one. One may leave the rate unsaid, as a template does.</summary>
    internal static int Compare(Simplex left, Simplex right)
    {
        var order = ReferenceEquals(left, right) ? 0 : string.CompareOrdinal(left.Name, right.Name);
        return order != 0 || (left.Vertices == right.Vertices && left.Range == right.Range && (left.Rate ?? right.Rate) == (right.Rate ?? left.Rate))
            ? order
            : throw new ModelException($"Two different parameters are both named {left.Name}: {left.Describe()} and {right.Describe()}. Rename one.");
    }

    internal string Describe()
    {
        var extent = Range is var (lower, upper) ? $"[{Numbers.Format(lower)}, {Numbers.Format(upper)}]" : Invariant($"{Vertices} {(Vertices == 1 ? "vertex" : "vertices")}");
        return Role == Role.Steps ? Invariant($"{Vertices} corners in {Origin!.Describe()}")
            : Rate is { } rate && Role != Role.Rate ? $"{extent}, rate {Numbers.Format(rate)}"
            : extent;
    }
}
