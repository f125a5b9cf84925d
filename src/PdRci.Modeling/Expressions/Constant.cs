using PdRci.Modeling.Compiled;

namespace PdRci.Modeling;

/// <summary>Expressions without variables.</summary>
internal static class Constant
{
    private static readonly Affine Zero = new(1, 1, [], Degrees.None, Formula.Number(0), Sizing.Number);

    public static Affine Of(double number) =>
        number == 0 ? Zero : new(1, 1, Entry(number), Degrees.None, Formula.Number(number), Sizing.Number);

    public static Affine Of(Identity identity) =>
        new(1, 1, Entry(identity.Scale), Degrees.None, Formula.Multiple(identity.Scale, Formula.Symbol("I")), Sizing.Identity);

    public static Affine Of(Matrix<double> matrix)
    {
        var data = new Factor(matrix);
        var terms = new List<Term>(data.Rows * data.Columns);
        data.AppendTo(terms, 1);
        return new(data.Rows, data.Columns, Parts.Of([.. terms]), Degrees.None, Formula.Data(data));
    }

    private static Part[] Entry(double number) => number == 0 ? [] : Parts.Of([new(null, 0, 0, 0, number)]);
}
