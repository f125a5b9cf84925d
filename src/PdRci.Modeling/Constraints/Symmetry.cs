namespace PdRci.Modeling;

/// <summary>Makes sure that an LMI is symmetric. Asymmetry from round-off passes, and any other is an error.</summary>
internal static class Symmetry
{
    private const double RoundOff = 1e-9;

    /// <summary>Where the matrix is not symmetric, and the likely fix; null if it is.</summary>
    public static string? Fault(Affine matrix)
    {
        foreach (var part in matrix.Compact)
        {
            if (!part.IsMirrored && !IsPlainlySymmetric(part.Terms))
            {
                return Examine(matrix);
            }
        }

        return null;
    }

    /// <summary>
    /// Freivalds's test, in one pass and with no memory: each entry gets a pseudo-random weight and its mirror image the opposite one,
    /// so symmetric terms cancel. What is left must be round-off.
    /// </summary>
    public static bool IsPlainlySymmetric(Term[] terms)
    {
        var (sum, total) = (0.0, 0.0);
        foreach (ref readonly var term in terms.AsSpan())
        {
            if (term.Row != term.Column)
            {
                var (i, j, value) = term.Row < term.Column ? (term.Row, term.Column, term.Value) : (term.Column, term.Row, -term.Value);
                var hash = (ulong)(((long)(term.Unknown?.Hash ?? 0) << 32) + (term.Coordinate * 0x2545F4914F6CDD1DL) + ((long)i << 20) + j) * 0x9E3779B97F4A7C15UL;
                hash = (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93UL;
                sum += value * BitConverter.UInt64BitsToDouble((hash >> 12) | 0x3FF0000000000000UL);
                total += Math.Abs(value);
            }
        }

        return Math.Abs(sum) <= 1e-14 * total;
    }

    /// <summary>Terms of different degree can cancel because Σξ = 1, so the verdict is on the homogeneous coefficients.</summary>
    private static string? Examine(Affine matrix)
    {
        var exponents = new Exponents(matrix.Degrees, () => "the matrix");
        var coefficients = new SortedDictionary<int, List<Term>>();
        var weights = new List<(int Coefficient, double Weight)>();
        foreach (var part in matrix.Parts)
        {
            PolyaWeights.Of(part.Monomial, matrix.Degrees, weights);
            foreach (var (coefficient, weight) in weights)
            {
                coefficients.TryAdd(coefficient, []);
                coefficients[coefficient].AddRange(part.Terms.Select(term => term with { Value = weight * term.Value }));
            }
        }

        foreach (var (coefficient, terms) in coefficients)
        {
            if (FirstFault(terms) is { } fault)
            {
                var place = matrix.Degrees.IsEmpty ? "" : $" at {exponents.Describe(coefficient)}";
                return $"the matrix is not symmetric{place}: {fault}. A transpose is probably missing: write He(X) for X + Xᵀ, and Star for a mirrored block.";
            }
        }

        return null;
    }

    private static string? FirstFault(List<Term> terms)
    {
        var entries = new Dictionary<Term, double>();
        var scales = new Dictionary<(Unknown?, int), double>();
        foreach (var term in terms)
        {
            var key = term with { Value = 0 };
            entries[key] = entries.GetValueOrDefault(key) + term.Value;
            foreach (var line in (ReadOnlySpan<int>)[term.Row, term.Column])
            {
                scales[(term.Unknown, line)] = Math.Max(scales.GetValueOrDefault((term.Unknown, line)), Math.Abs(term.Value));
            }
        }

        foreach (var (key, value) in entries)
        {
            var mirror = entries.GetValueOrDefault(key.At(key.Column, key.Row, 0));
            var (a, b) = (scales[(key.Unknown, key.Row)], scales[(key.Unknown, key.Column)]);
            if (Math.Abs(value - mirror) > (RoundOff * Math.Sqrt(a) * Math.Sqrt(b)) + (1e-14 * Math.Max(a, b)))
            {
                var subject = key.Unknown is null ? "the constant" : $"the coefficient of {key.Unknown.Label(key.Coordinate, key.Unknown.Name)}";
                return Invariant($"{subject} is {Numbers.Format(value, 10)} in entry [{key.Row},{key.Column}] but {Numbers.Format(mirror, 10)} in entry [{key.Column},{key.Row}]");
            }
        }

        return null;
    }
}
