using PdRci.Modeling.Compiled;

namespace PdRci.Modeling;

/// <summary>Products of an expression with data.</summary>
internal static class Products
{
    public static Affine Scale(Affine value, double factor, Formula formula)
    {
        var parts = new Part[factor == 0 ? 0 : value.Compact.Length];
        for (var p = 0; p < parts.Length; p++)
        {
            parts[p] = value.Compact[p] with { Terms = Scale(value.Compact[p].Terms, factor) };
        }

        return new(value.Rows, value.Columns, parts, value.Degrees, formula, value.Sizing);
    }

    public static Affine TimesIdentity(Affine value, Identity identity)
    {
        var product = Scale(value, identity.Scale, Formula.Multiple(identity.Scale, Formula.Product(value.Formula, Formula.Symbol("I"))));
        return value.IsScalar ? product.With(Sizing.Identity) : product;
    }

    public static Affine Left(Matrix<double> data, Affine value) => Multiply(value, new Factor(data), dataOnLeft: true);

    public static Affine Right(Affine value, Matrix<double> data) => Multiply(value, new Factor(data), dataOnLeft: false);

    public static Affine Polynomial(Affine value, Affine data, bool dataOnLeft)
    {
        var formula = ProductFormula(value.Formula, data.Formula, dataOnLeft);
        var degrees = value.Degrees.Plus(data.Degrees);
        if (data is { Rows: 1, Columns: 1 })
        {
            var spreads = data.Sizing == Sizing.Identity && value.IsScalar;
            var scaled = Pairs(value, data, (terms, scalar) => Scale(terms, scalar.Sum(term => term.Value)));
            var sizing = spreads || value.Sizing == Sizing.Identity ? Sizing.Identity : Sizing.Fixed;
            return new(value.Rows, value.Columns, scaled, degrees, formula, sizing);
        }

        value = Conform(value, data.Rows, data.Columns, dataOnLeft, data.Formula);
        var parts = Pairs(value, data, (terms, entries) => Multiply(terms, Factor.Of(entries, data.Rows, data.Columns), dataOnLeft));
        return dataOnLeft ? new(data.Rows, value.Columns, parts, degrees, formula) : new(value.Rows, data.Columns, parts, degrees, formula);
    }

    public static Affine Kronecker(Affine value, Affine data, bool dataOnLeft)
    {
        var constant = Rearranged.Sized(data);
        var (outer, inner) = dataOnLeft ? (constant, Rearranged.Sized(value)) : (Rearranged.Sized(value), constant);
        var parts = Pairs(value, constant, (terms, entries) => Kronecker(terms, entries, inner.Rows, inner.Columns, dataOnLeft));
        return new(outer.Rows * inner.Rows, outer.Columns * inner.Columns, parts, value.Degrees.Plus(data.Degrees), Formula.Kronecker(outer.Formula, inner.Formula));
    }

    public static Term[] Multiply(Term[] terms, in Factor data, bool dataOnLeft)
    {
        var length = dataOnLeft ? data.Rows : data.Columns;
        var product = TermAccumulator.Start((int)Math.Min((long)terms.Length * length, 1 << 20));
        foreach (ref readonly var term in terms.AsSpan())
        {
            for (var i = 0; i < length; i++)
            {
                var entry = dataOnLeft ? data[i, term.Row] : data[term.Column, i];
                if (entry != 0)
                {
                    product.Add(dataOnLeft ? term.At(i, term.Column, entry * term.Value) : term.At(term.Row, i, entry * term.Value));
                }
            }
        }

        return product.Finish();
    }

    private static Affine Multiply(Affine value, Factor data, bool dataOnLeft)
    {
        var dataFormula = Formula.Data(data);
        var formula = ProductFormula(value.Formula, dataFormula, dataOnLeft);
        value = Conform(value, data.Rows, data.Columns, dataOnLeft, dataFormula);
        var parts = Array.ConvertAll(value.Parts, part => part with { Terms = Multiply(part.Terms, data, dataOnLeft) });
        return dataOnLeft ? new(data.Rows, value.Columns, parts, value.Degrees, formula) : new(value.Rows, data.Columns, parts, value.Degrees, formula);
    }

    private static Term[] Kronecker(Term[] terms, Term[] entries, int innerRows, int innerColumns, bool dataOnLeft)
    {
        var (product, count) = (new Term[checked(terms.Length * entries.Length)], 0);
        foreach (var term in terms)
        {
            foreach (var entry in entries)
            {
                var (a, b) = dataOnLeft ? (entry, term) : (term, entry);
                product[count++] = term.At((a.Row * innerRows) + b.Row, (a.Column * innerColumns) + b.Column, a.Value * b.Value);
            }
        }

        return product;
    }

    private static Affine Conform(Affine value, int rows, int columns, bool dataOnLeft, Formula data)
    {
        var inner = dataOnLeft ? columns : rows;
        if (value.Sizing == Sizing.Identity)
        {
            return Sums.Expand(value, inner);
        }

        var needed = dataOnLeft ? value.Rows : value.Columns;
        if (needed == inner)
        {
            return value;
        }

        var size = Invariant($"{rows}×{columns}");
        var (left, right) = dataOnLeft ? (size, value.Size) : (value.Size, size);
        var fix = value.IsScalar ? "To scale a matrix, the 1×1 factor must have the type Scalar: declare it so, or take its entry [0, 0]."
            : needed == (dataOnLeft ? rows : columns) || inner == (dataOnLeft ? value.Columns : value.Rows) ? "A transpose (.T) is probably missing."
            : "The left factor needs as many columns as the right one has rows.";
        throw new ModelException($"In {ProductFormula(value.Formula, data, dataOnLeft).Brief}: a {left} matrix cannot multiply a {right} matrix. {fix}");
    }

    private static Formula ProductFormula(Formula value, Formula data, bool dataOnLeft) =>
        dataOnLeft ? Formula.Product(data, value) : Formula.Product(value, data);

    private static Part[] Pairs(Affine value, Affine data, Func<Term[], Term[], Term[]> multiply) => Parts.Collect(
        [.. from a in value.Parts from b in data.Parts select new Part(a.Monomial.Times(b.Monomial), multiply(a.Terms, b.Terms))],
        merge: true);

    private static Term[] Scale(Term[] terms, double factor)
    {
        var scaled = new Term[terms.Length];
        for (var i = 0; i < terms.Length; i++)
        {
            scaled[i] = terms[i] with { Value = factor * terms[i].Value };
        }

        return scaled;
    }
}
