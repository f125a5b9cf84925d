namespace PdRci.Modeling;

/// <summary>
/// Parameters that move. A rate, and a value one step later, are parameters of their own. A constraint that holds both ξ and a ξ⁺ that
/// must stay near it is rewritten over the corners of the pairs (ξ, ξ⁺).
/// </summary>
internal static class Motion
{
    /// <summary>dx/dt = Σ ξ̇ₖ·∂x/∂ξₖ, over all parameters.</summary>
    public static Affine Dot(Affine x)
    {
        var sum = new Affine(x.Rows, x.Columns, [], Degrees.None, x.Formula, x.Sizing);
        foreach (var ξ in Moving(x, "Dot").Where(ξ => ξ is { Rate: not 0, Width: > 0, Vertices: > 1 }))
        {
            foreach (var (k, velocity) in Velocities(ξ).Index())
            {
                sum += velocity * Calculus.Slope(x, ξ, k, homogeneous: false);
            }
        }

        return sum.With(Formula.Call("dot", x.Formula));
    }

    /// <summary>x with each ξ replaced by ξ⁺.</summary>
    public static Affine Next(Affine x)
    {
        // The later names go first, so that ξ⁺ has made way before ξ takes its place.
        var moved = x;
        foreach (var ξ in Moving(x, "Next").Reverse())
        {
            var next = ξ with { Name = ξ.Name + "⁺", Origin = ξ, Role = ξ.Rate < ξ.Width ? Role.NearValue : Role.Value };
            var degrees = moved.Degrees.Without(ξ).Plus(Degrees.Of(next, x.Degrees.On(ξ)));
            moved = Substitution.Apply(moved, ξ, α => Substitution.Power(k => next[k], α), degrees, x.Formula);
        }

        return moved.With(Formula.Call("next", x.Formula));
    }

    /// <summary>The degrees of <see cref="OverSteps(Affine)"/>.</summary>
    public static Degrees OverSteps(Degrees degrees) => Steps(degrees).Aggregate(degrees, (rest, step) =>
        rest.Without(step.Now).Without(step.Next).Plus(Degrees.Of(step.Pairs, degrees.On(step.Now) + degrees.On(step.Next))));

    /// <summary>The same expression, with each ξ and its ξ⁺ as blends of the corners of their pairs.</summary>
    public static Affine OverSteps(Affine x)
    {
        var degrees = OverSteps(x.Degrees);
        foreach (var (now, next, pairs) in Steps(x.Degrees))
        {
            var corners = Corners.OfSteps(now.Vertices, next.Share);
            foreach (var (ξ, first) in (ReadOnlySpan<(Simplex, int)>)[(now, 0), (next, now.Vertices)])
            {
                var coordinates = Blends(pairs, corners, first, ξ.Vertices);
                x = Substitution.Apply(x, ξ, α => Substitution.Power(k => coordinates[k], α), degrees, x.Formula);
            }
        }

        return x;
    }

    /// <summary>The expression with each rate that has no bound set to 0.</summary>
    public static Affine AtRest(Affine x) => x.Degrees.Simplexes.Where(η => η.Role == Role.AnyRate)
        .Aggregate(x, (rest, η) => Substitution.Remove(rest, η, α => α.Sum() == 0 ? 1 : 0, x.Formula));

    /// <summary>What a vertex of a simplex that the language made stands for.</summary>
    public static string? Describe(Simplex simplex, int vertex)
    {
        static string Value(Simplex ξ, double[] point) => ξ.Range is var (lower, upper)
            ? Numbers.Format((point[0] * lower) + (point[1] * upper))
            : $"({string.Join(", ", point.Select(share => Numbers.Format(share)))})";

        if (simplex is { Role: Role.Steps, Origin: { } ξ })
        {
            var corner = Corners.OfSteps(ξ.Vertices, simplex.Rate!.Value / ξ.Width)[vertex];
            return $"{ξ.Name} = {Value(ξ, corner[..ξ.Vertices])}, {ξ.Name}⁺ = {Value(ξ, corner[ξ.Vertices..])}";
        }

        return simplex is { Role: Role.Rate, Range: null, Origin: { } origin } ? $"{simplex.Name} = {Value(origin, Corners.OfRates(origin)[vertex])}" : null;
    }

    private static IEnumerable<Simplex> Moving(Affine x, string function) => x.Degrees.Simplexes.Where(ξ => ξ.Role != Role.ImaginaryUnit).Select(ξ => ξ.Role == Role.Value
        ? ξ
        : throw new ModelException($"{function} cannot apply to {x.Brief}, since nothing says how fast {ξ.Name} changes. Use Dot or Next once, on the innermost expression."));

    /// <summary>ξ̇ₖ for each k. Without a bound, only the directions count.</summary>
    private static MatrixPolynomial[] Velocities(Simplex ξ)
    {
        var name = $"d{ξ.Name}/dt";
        if (ξ.Rate is not { } rate)
        {
            var any = new Simplex(name, ξ.Vertices) { Origin = ξ, Role = Role.AnyRate };
            MatrixPolynomial[] gains = [.. Enumerable.Range(1, ξ.Vertices - 1).Select(k => any[k] / ξ.Width)];
            return [-gains.Aggregate((sum, gain) => sum + gain), .. gains];
        }

        var corners = Corners.OfRates(ξ);
        return Blends(new(name, corners.Count, rate) { Origin = ξ, Role = Role.Rate, Range = ξ.Range is null ? null : (-rate, rate) }, corners, 0, ξ.Vertices);
    }

    private static MatrixPolynomial[] Blends(Simplex weights, IReadOnlyList<double[]> corners, int first, int count) =>
        [.. Enumerable.Range(first, count).Select(k => new MatrixPolynomial(weights.Blend([.. corners.Select(corner => Constant.Of(corner[k]))])))];

    private static IEnumerable<(Simplex Now, Simplex Next, Simplex Pairs)> Steps(Degrees degrees) =>
        from next in degrees.Simplexes
        where next.Role == Role.NearValue && degrees.On(next.Origin!) > 0
        let now = next.Origin!
        select (now, next, new Simplex($"{now.Name},{next.Name}", Corners.OfSteps(now.Vertices, next.Share).Count, next.Rate!.Value) { Origin = now, Role = Role.Steps });
}
