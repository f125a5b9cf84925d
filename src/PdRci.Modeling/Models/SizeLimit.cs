namespace PdRci.Modeling;

/// <summary>Refuses a model that cannot fit, before any of its memory is taken.</summary>
internal sealed class SizeLimit
{
    /// <summary>A coefficient takes 12 bytes in the conic data, and assembly may take three times that.</summary>
    private static readonly long Most = Math.Min(100_000_000, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 36);

    /// <summary>Below this share of the limit, it is not worth finding out which terms fall on the same place.</summary>
    private const int Small = 100;

    private double rows;
    private double entries;

    public static void Check(double count, Func<string> subject)
    {
        if (count > Most)
        {
            throw new ModelException(Invariant($"{subject()} {count:N0} coefficients; the limit is {Most:N0}. Lower the Pólya order, the degree or the sizes."));
        }
    }

    public void Add(Section section)
    {
        var own = 0.0;
        foreach (var part in section.Rows.Parts)
        {
            own += part.Terms.Length * PolyaWeights.Count(part.Monomial, section.Exponents.Degrees);
        }

        entries += own > Most / Small ? Math.Min(own, Merged(section)) : own;
        rows += (double)section.Count * section.RowsEach;
        if (Math.Max(rows, entries) > Most)
        {
            Check(Math.Max(rows, entries), () => Invariant($"With constraint \"{section.Name}\" the model has {rows:N0} rows and up to"));
        }
    }

    /// <summary>A place in the cone holds a coordinate at most once for each Pólya coefficient, however many monomials bring it there.</summary>
    private static double Merged(Section section)
    {
        if (section.Count == 1)
        {
            return double.PositiveInfinity;
        }

        Dictionary<(Unknown?, int, int), double> counts = [];
        foreach (var part in section.Rows.Parts)
        {
            var spread = PolyaWeights.Count(part.Monomial, section.Exponents.Degrees);
            foreach (var term in part.Terms)
            {
                if (section.Rows.Place(term, part.IsMirrored).Row is >= 0 and var row)
                {
                    counts[(term.Unknown, term.Coordinate, row)] = counts.GetValueOrDefault((term.Unknown, term.Coordinate, row)) + spread;
                }
            }
        }

        return counts.Values.Sum(count => Math.Min(count, section.Count));
    }
}
