using PdRci.Modeling.Compiled;

namespace PdRci.Modeling;

/// <summary>A large product of data and an expression, which is multiplied out when it is first needed. Its trace, as in tr(CX), needs only n² of the n³ terms.</summary>
internal sealed class PendingProduct(Affine value, Affine data, bool dataOnLeft)
{
    /// <summary>The number of terms from which waiting pays for a copy of the data.</summary>
    private const int Large = 20_000;

    public Part[] Parts => field ??= Products.Polynomial(value, data, dataOnLeft).Parts;

    public long TermCount => value.TermCount * (dataOnLeft ? data.Rows : data.Columns);

    /// <summary>Whether the product is square and large.</summary>
    public static bool Suits(Affine value, int rows, int columns) =>
        value.TermCount * rows >= Large && rows == value.Columns && columns == value.Rows && Math.Min(rows, columns) > 1;

    public static Affine Of(Affine value, Affine data, bool dataOnLeft)
    {
        var (left, right) = dataOnLeft ? (data, value) : (value, data);
        return new(left.Rows, right.Columns, [], value.Degrees.Plus(data.Degrees), Formula.Product(left.Formula, right.Formula)) { Pending = new(value, data, dataOnLeft) };
    }

    public Part[] Trace() => Modeling.Parts.Collect(
        [..
            from constants in data.Parts
            let entries = Factor.Of(constants.Terms, data.Rows, data.Columns)
            from part in value.Parts
            select new Part(part.Monomial.Times(constants.Monomial), Array.ConvertAll(part.Terms, term => term.At(0, 0, entries[term.Column, term.Row] * term.Value)))],
        merge: true);
}
