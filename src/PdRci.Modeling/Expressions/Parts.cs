namespace PdRci.Modeling;

/// <summary>Sums of <see cref="Part"/>s.</summary>
internal static class Parts
{
    public static Part[] Of(Term[] terms) => terms.Length == 0 ? [] : [new(Monomial.One, terms)];

    public static long TermCount(ReadOnlySpan<Part> parts)
    {
        long count = 0;
        foreach (var part in parts)
        {
            count += part.Terms.Length;
        }

        return count;
    }

    public static bool AnyMirrored(ReadOnlySpan<Part> parts)
    {
        var any = false;
        foreach (var part in parts)
        {
            any |= part.IsMirrored;
        }

        return any;
    }

    /// <summary>A part without the shorthand of mirroring.</summary>
    public static Part WrittenOut(Part part) =>
        part.IsMirrored ? new(part.Monomial, [.. part.Terms, .. part.Terms.Select(term => term.At(term.Column, term.Row, term.Value))]) : part;

    /// <summary>One part for each monomial. With <paramref name="merge"/>, one term for each entry too.</summary>
    public static Part[] Collect(ReadOnlySpan<Part> parts, bool merge)
    {
        var isConstant = true;
        foreach (var part in parts)
        {
            isConstant &= part.Monomial == Monomial.One;
        }

        return isConstant
            ? Of(Join(parts, merge))
            : [.. parts.ToArray().GroupBy(part => part.Monomial).Select(group => new Part(group.Key, Join([.. group], merge)))];
    }

    private static Term[] Join(ReadOnlySpan<Part> parts, bool merge)
    {
        var count = checked((int)TermCount(parts));
        if (merge)
        {
            var sum = TermAccumulator.Start(count);
            foreach (var part in parts)
            {
                foreach (ref readonly var term in part.Terms.AsSpan())
                {
                    sum.Add(term);
                }
            }

            return sum.Finish();
        }

        if (parts is [var only])
        {
            return only.Terms;
        }

        var joined = new Term[count];
        count = 0;
        foreach (var part in parts)
        {
            part.Terms.CopyTo(joined, count);
            count += part.Terms.Length;
        }

        return joined;
    }
}
