namespace PdRci.Modeling.Compiled;

// A Block inside an expression, or the argument of Kron or Trace, is collected by a builder of its own. Its terms are kept
// apart by the indices that they depend on, and each such share is then an operand of the full size.
public sealed partial class TemplateBuilder
{
    private static readonly Formula ShareFormula = Formula.Symbol("share");

    /// <summary>The builder of the template's result: this one, unless it collects a piece.</summary>
    private readonly TemplateBuilder whole;

    private (int Rows, int Columns, ILookup<object, Part> Parts)? shares;

    /// <summary>A builder for a piece of the template, with the given block rows.</summary>
    public TemplateBuilder Piece(string[] blocks) => new(template, counters, blocks, whole);

    /// <summary>Says which share of a piece the following terms belong to.</summary>
    public void Under(object key) => runs.Under(key);

    /// <summary>The sum of the terms under a key, once the piece has all its terms.</summary>
    public Affine Share(object key)
    {
        if (shares is null && !whole.isIrregular)
        {
            var owners = new List<object>();
            if (Place(owners) is var (height, width, placed))
            {
                shares = (height, width, owners.Zip(placed).ToLookup(pair => pair.First, pair => pair.Second));
            }

            whole.isIrregular |= shares is null;
            runs.Release();
        }

        return shares is var (rows, columns, parts) ? new(rows, columns, [.. parts[key]], Degrees.None, ShareFormula) : Constant.Of(0);
    }
}
