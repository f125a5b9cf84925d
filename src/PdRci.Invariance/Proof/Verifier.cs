using System.Globalization;

namespace PdRci.Invariance;

/// <summary>Proves a set and its controller on a plant. Floating point finds each certificate, and arithmetic that cannot round inward checks it.</summary>
public static class Verifier
{
    /// <summary>A ratio that is too high by less than this may be so only because intervals are rounded outward: in a search, and on a very thin set.</summary>
    private const double Close = 1e-9, Near = 1e-5;

    /// <summary>The rows times the vertices times the cube of the states up to which fractions take seconds at most.</summary>
    private const double MostFractions = 3e5;

    /// <summary>
    /// Proves, for every ξ and disturbance, that the intersection is invariant, keeps the limits and meets the cost bound.
    /// Slices that differ from it are proved too if they come from a synthesis, and are otherwise checked on a grid of ξ.
    /// </summary>
    /// <exception cref="InvalidInputException">The set's sizes are not the plant's.</exception>
    public static Verification Verify(Plant plant, ScheduledSet set) => Verify(plant, set, decay: 1);

    /// <summary>The same, where the successors must lie in <paramref name="decay"/> times the set.</summary>
    /// <exception cref="InvalidInputException">The set's sizes are not the plant's, or the decay is not above 0 and at most 1.</exception>
    public static Verification Verify(Plant plant, ScheduledSet set, double decay) => Prove(plant, new PolytopeSet(set), decay);

    /// <summary>The same for a set of any kind. A decay of 1 asks for invariance alone.</summary>
    /// <inheritdoc cref="Verify(Plant, ScheduledSet, double)"/>
    public static Verification Prove(Plant plant, SafeSet set, double decay)
    {
        if (!IsDecay(decay))
        {
            throw new InvalidInputException(FormattableString.Invariant($"The decay is {decay}. Give a factor above 0 and at most 1, such as 0.95."));
        }

        var found = Check(plant, set, decay, CancellationToken.None);
        if (found is { IsVerified: false, IsDefective: false })
        {
            var example = Counterexamples.Of(plant, set, decay, found.WorstXi);
            found = example is not null ? found with { Counterexample = example, Failure = $"{found.Failure} {example}" }
                : IsWithin(found, Near) || new Statement<Enclosure>(plant, set.Gain, CancellationToken.None).HasLostDigits ? InFractions(found, plant, set, CancellationToken.None)
                : found;
        }

        return WithContraction(found, plant, set);
    }

    internal static bool IsDecay(double decay) => decay is > 0 and <= 1;

    /// <summary>The proof alone, without a counterexample or the contraction.</summary>
    internal static Verification Check(Plant plant, SafeSet set, double decay, CancellationToken cancellationToken)
    {
        CheckFit(plant, set);
        var claims = new Claims<Enclosure>(plant, set, decay, cancellationToken);
        var found = set.IsFinite ? Judged(claims) : claims.Defect("The set or its controller holds a number that is not finite.");
        return !found.IsVerified && IsWithin(found, Close) ? InFractions(found, plant, set, cancellationToken) : found;
    }

    /// <summary>The set's own norm gives the invariance ratio, and a quadratic one may do better.</summary>
    internal static Verification WithContraction(Verification found, Plant plant, SafeSet set)
    {
        var control = (set as PolytopeSet)?.VertexControl;
        var own = control is null ? found.InvarianceRatio : found.Contraction;
        set = control?.GainSet ?? set;
        if (!double.IsFinite(own) || Factorisations.Root(set.Normals.TransposeThisAndMultiply(set.Normals)) is not { } root)
        {
            return found with { Contraction = own };
        }

        var loop = new Statement<Enclosure>(plant, set.Gain, CancellationToken.None);
        var R = Contraction.Norm([.. loop.Loop.Choices.Select(choice => loop.Loop[choice].Near.SubMatrix(0, plant.StateCount, 0, plant.StateCount))], root.T);
        return found with { Contraction = Math.Min(own, DecreaseProof<Enclosure>.OfNorm(loop, Lmi.He(R.TransposeThisAndMultiply(R)))) };
    }

    internal static void CheckFit(Plant plant, SafeSet set)
    {
        var (states, inputs, vertices) = (set.Centre.Count, set.Gain.K[0].RowCount, set.Gain.K.Count);
        if ((states, inputs, vertices) != (plant.StateCount, plant.InputCount, plant.VertexCount))
        {
            var (own, needed) = ($"{states}, {inputs} and {vertices}", $"{plant.StateCount}, {plant.InputCount} and {plant.VertexCount}");
            throw PlantChecks.Fault("K", $"The numbers of states, inputs and vertices are {own} in the set, but {needed} in the plant. Use the plant that the set was made for.");
        }
    }

    /// <summary>The proof once more in exact fractions, if that is affordable and passes.</summary>
    private static Verification InFractions(Verification found, Plant plant, SafeSet set, CancellationToken cancellationToken) =>
        set.Normals.RowCount * Math.Pow(plant.VertexCount, 2) * Math.Pow(plant.StateCount + 1, 3) <= MostFractions
        && Judged(new Claims<Rational>(plant, set, found.Decay, cancellationToken)) is { IsVerified: true } exact
            ? exact
            : found;

    private static bool IsWithin(Verification found, double excess) => Conditions(found).All(condition => (condition.Ratio ?? 0) <= condition.Level + excess);

    private static (string Claim, double? Ratio, double Level)[] Conditions(Verification found) =>
    [
        ($"{(found.InvarianceRatio <= 1 ? "The decay" : "Invariance")} is not proved: the next state may reach {{0}} times the set's size.", found.InvarianceRatio, found.Decay),
        ("A limit is broken: a state or input reaches {0} times its limit.", found.LimitRatio, 1),
        ("The cost bound is not proved: the cost function reaches {0} times gamma.", found.CostRatio, 1),
        ("The cost bound is not proved: one step's cost plus the cost to go may be {0} times the cost function.", found.CostDecreaseRatio, 1),
    ];

    private static Verification Judged<T>(Claims<T> claims)
        where T : struct, IRigorous<T>
    {
        static string Show(double ratio) => ratio.ToString(Math.Abs(ratio - 1) < 1e-5 ? "R" : "G6", CultureInfo.InvariantCulture);

        try
        {
            // Written so that NaN fails.
            var found = claims.Prove();
            var failures = Conditions(found).Where(condition => condition.Ratio is { } ratio && !(ratio <= condition.Level))
                .Select(condition => condition.Claim.Replace("{0}", Show(condition.Ratio!.Value), StringComparison.Ordinal))
                .ToList();
            return found.Failure is not null ? found with { IsDefective = true } : found with { Failure = failures.Count == 0 ? null : string.Join(' ', failures) };
        }
        catch (ArithmeticException)
        {
            return claims.Defect("The numbers are too large, or too nearly singular, for a proof.") with { IsDefective = true };
        }
    }
}
