using static MathNet.Numerics.SpecialFunctions;

namespace PdRci.Modeling;

/// <summary>Derivatives, coefficients and values of a polynomial in one of its parameters.</summary>
internal static class Calculus
{
    /// <summary>∂x/∂θ.</summary>
    public static Affine Derivative(Affine x, Simplex θ)
    {
        var slope = Slope(x, θ, 1, homogeneous: false) - Slope(x, θ, 0, homogeneous: false);
        return (slope / Width(θ)).With(Formula.Call($"d/d{θ.Name}", x.Formula));
    }

    /// <summary>∂x/∂ξₖ, once x is brought to one degree.</summary>
    public static Affine Derivative(Affine x, Simplex ξ, int vertex) => Slope(x, ξ, vertex, homogeneous: true).With(Formula.Call($"d/d{ξ[vertex]}", x.Formula));

    /// <summary>∂x/∂ξₖ. The powers of Σξ that make x homogeneous add the same for each k, so a direction within the simplex can do without them.</summary>
    public static Affine Slope(Affine x, Simplex ξ, int k, bool homogeneous)
    {
        var degree = x.Degrees.On(ξ);
        ξ = x.Degrees.Find(ξ.Name) ?? ξ;
        MatrixPolynomial Power(int[] α) => Substitution.Power(vertex => ξ[vertex], α);
        MatrixPolynomial Image(int[] α)
        {
            var own = α[k] == 0 ? 0 : α[k] * Power([.. α.Select((power, vertex) => vertex == k ? power - 1 : power)]);
            return homogeneous ? own + ((degree - α.Sum()) * Power(α)) : own;
        }

        _ = ξ[k];
        return Substitution.Apply(x, ξ, Image, x.Degrees.Without(ξ).Max(Degrees.Of(ξ, Math.Max(0, degree - 1))), x.Formula);
    }

    /// <summary>The coefficient of θ^power, where ξ₀ = (upper − θ)/width and ξ₁ = (θ − lower)/width.</summary>
    public static Affine Coefficient(Affine x, Simplex θ, int power)
    {
        if (power < 0)
        {
            throw new ModelException(Invariant($"{x.Brief} has no coefficient of {θ.Name}^{power}. Give a power from 0 up."));
        }

        var ((lower, upper), width) = (θ.Range!.Value, Width(θ));
        double Term(int degree, int taken, double sign, double constant) => taken > degree ? 0 : Binomial(degree, taken) * Math.Pow(sign, taken) * Math.Pow(constant, degree - taken);
        double Weight(int[] α) => Enumerable.Range(0, Math.Min(power, α[0]) + 1).Sum(j => Term(α[0], j, -1, upper) * Term(α[1], power - j, 1, -lower)) / Math.Pow(width, α.Sum());
        _ = x.Degrees.On(θ);
        return Substitution.Remove(x, θ, Weight, Formula.Index(x.Formula, Invariant($"{θ.Name}^{power}")));
    }

    /// <summary>The coefficient of ξ^β, once x is brought to the degree |β|.</summary>
    public static Affine Coefficient(Affine x, Simplex ξ, int[] β)
    {
        var (label, degree) = (Invariant($"{ξ.Name}^({string.Join(",", β)})"), x.Degrees.On(ξ));
        if (β.Length != ξ.Vertices || β.Any(power => power < 0) || β.Sum() < degree)
        {
            throw new ModelException(Invariant($"{x.Brief} has no coefficient of {label}. Give {ξ.Vertices} powers from 0 up, whose sum is at least its degree, {degree}."));
        }

        double Weight(int[] α) => β.Zip(α, (b, a) => b - a).ToArray() is var rest && rest.All(power => power >= 0) ? Multinomial(rest.Sum(), rest) : 0;
        return Substitution.Remove(x, ξ, Weight, Formula.Index(x.Formula, label));
    }

    /// <summary>The expression with one parameter fixed.</summary>
    public static Affine At(Affine x, ParameterValue value)
    {
        var (ξ, point) = (value.Simplex, value.Coordinates);
        var place = ξ.Range is var (lower, upper) ? Numbers.Format((point[0] * lower) + (point[1] * upper)) : $"({string.Join(",", point.Select(share => Numbers.Format(share)))})";
        return x.Degrees.On(ξ) == 0
            ? x
            : Substitution.Remove(x, ξ, α => α.Zip(point).Aggregate(1.0, (product, pair) => product * Math.Pow(pair.Second, pair.First)), Formula.Index(x.Formula, $"{ξ.Name}={place}"));
    }

    private static double Width(Simplex θ) => θ.Width > 0
        ? θ.Width
        : throw new ModelException($"{θ.Name} is fixed in {θ.Describe()}, so it has no derivatives and no powers. Give it bounds that differ.");
}
