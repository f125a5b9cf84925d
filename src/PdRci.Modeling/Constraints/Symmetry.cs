using System.Buffers;

namespace PdRci.Modeling;

/// <summary>Folds an LMI onto its upper triangle. Asymmetry from round-off is averaged away, and any other is an error.</summary>
internal static class Symmetry
{
    private const double RoundOff = 1e-9;

    public static Part[] UpperTriangle(Affine matrix)
    {
        var upper = new Part[matrix.Parts.Length];
        var isSymmetric = true;
        for (var p = 0; p < upper.Length; p++)
        {
            upper[p] = matrix.Parts[p] with { Terms = Fold(matrix.Parts[p].Terms, ref isSymmetric) };
        }

        if (!isSymmetric)
        {
            Examine(matrix);
        }

        return upper;
    }

    private static Term[] Fold(Term[] terms, ref bool isSymmetric)
    {
        var mean = TermAccumulator.Start(terms.Length);
        var skew = ArrayPool<double>.Shared.Rent(terms.Length);
        Array.Clear(skew, 0, terms.Length);
        foreach (ref readonly var term in terms.AsSpan())
        {
            var (i, j) = (term.Row, term.Column);
            var position = mean.Add(i == j ? term : term.At(Math.Min(i, j), Math.Max(i, j), term.Value / 2));
            skew[position] += i == j ? 0 : i < j ? term.Value : -term.Value;
        }

        for (var position = 0; position < mean.Count; position++)
        {
            isSymmetric &= !(Math.Abs(skew[position]) > RoundOff * Math.Abs(mean.Terms[position].Value));
        }

        ArrayPool<double>.Shared.Return(skew);
        return mean.Finish();
    }

    /// <summary>Terms of different degree can cancel because Σξ = 1, so the verdict is on the homogeneous coefficients.</summary>
    private static void Examine(Affine matrix)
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
                throw new ModelException(
                    $"the matrix is not symmetric{place}: {fault}. A transpose is probably missing: write He(X) for X + Xᵀ, and Star for a mirrored block.");
            }
        }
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
                var subject = key.Unknown is null ? "the constant" : $"the coefficient of {key.Unknown.Label(key.Coordinate)}";
                return Invariant($"{subject} is {Numbers.Format(value, 10)} in entry [{key.Row},{key.Column}] but {Numbers.Format(mirror, 10)} in entry [{key.Column},{key.Row}]");
            }
        }

        return null;
    }
}
