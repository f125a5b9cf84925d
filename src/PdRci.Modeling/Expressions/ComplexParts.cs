using Complex = System.Numerics.Complex;

namespace PdRci.Modeling;

/// <summary>A complex expression is a polynomial in i. Only when its parts are taken does i² become −1.</summary>
internal static class ComplexParts
{
    /// <summary>An imaginary part this small beside the real part of the same entry is what rounding has left of a zero.</summary>
    private const double RoundOff = 1e-13;

    /// <summary>The real parts of i⁰ to i³.</summary>
    private static readonly int[] Cosine = [1, 0, -1, 0];

    public static Simplex Unit { get; } = new("√-1", 1) { Role = Role.ImaginaryUnit };

    public static bool IsComplex(Affine x) => x.Degrees.Has(Role.ImaginaryUnit);

    public static Affine Of(Complex number) =>
        number.Imaginary == 0 ? Constant.Of(number.Real) : (Constant.Of(number.Real) + (Unit[0].Named("i") * Constant.Of(number.Imaginary)));

    public static Affine Of(Matrix<Complex> matrix) => Constant.Of(matrix.Real()) + (Unit[0].Named("i") * Constant.Of(matrix.Imaginary()));

    public static Matrix<Complex> Join(Matrix<double> real, Matrix<double> imaginary) =>
        Matrix<Complex>.Build.Dense(real.RowCount, real.ColumnCount, (i, j) => new(real[i, j], imaginary[i, j]));

    public static Affine Real(Affine x) => Substitution.Remove(x, Unit, α => Cosine[α[0] % 4], Formula.Call("Re", x.Formula));

    public static Affine Imaginary(Affine x)
    {
        var imaginary = Substitution.Remove(x, Unit, α => Cosine[(α[0] + 3) % 4], Formula.Call("Im", x.Formula));
        var sizes = TermsOf(Real(x)).GroupBy(term => (term.Unknown, term.Row, term.Column)).ToDictionary(group => group.Key, group => group.Max(term => Math.Abs(term.Value)));
        var entries = TermsOf(imaginary)
            .Where(term => !(Math.Abs(term.Value) <= RoundOff * sizes.GetValueOrDefault((term.Unknown, term.Row, term.Column))))
            .Select(term => (term.Row, term.Column))
            .ToHashSet();
        var parts = Array.ConvertAll(imaginary.Parts, part => part with { Terms = Array.FindAll(part.Terms, term => entries.Contains((term.Row, term.Column))) });
        return new(x.Rows, x.Columns, parts, imaginary.Degrees, imaginary.Formula, x.Sizing);
    }

    public static Affine Conjugate(Affine x) => IsComplex(x)
        ? Substitution.Apply(x, Unit, α => Substitution.Power(_ => -Unit[0], α), x.Degrees, Formula.Call("conj", x.Formula))
        : x;

    /// <summary>The expression without i, or null if it has an imaginary part.</summary>
    public static Affine? IfReal(Affine x) => !IsComplex(x) ? x : Imaginary(x).TermCount == 0 ? Real(x).With(x.Formula) : null;

    public static Affine RequireReal(Affine x, string fix) => IfReal(x) ?? throw new ModelException($"{x.Brief} is complex. {fix}");

    /// <summary>[Re, −Im; Im, Re], which has each eigenvalue of a Hermitian x twice, and likewise each singular value of any x.</summary>
    public static Affine Embedded(Affine x) => IfReal(x) ?? Lmi.Block([[Real(x), -Imaginary(x)], [Imaginary(x), Real(x)]]).With(x.Formula);

    /// <summary>[Re; Im].</summary>
    public static Affine Stacked(Affine x) => IfReal(x) ?? Lmi.Block([[Real(x)], [Imaginary(x)]]).With(x.Formula);

    private static IEnumerable<Term> TermsOf(Affine x) => x.Parts.SelectMany(part => part.Terms);
}
