using static PdRci.Modeling.Lmi;

namespace PdRci.Modeling;

/// <summary>Each convex or concave function as a bound t and the cones that enforce it.</summary>
internal static class Atoms
{
    public static Scalar Norm(Affine x) => x.Rows <= 1 || x.Columns <= 1
        ? Length("norm", x)
        : Define("norm", ComplexParts.Embedded(x), Spectrum.Norm, (t, x) => [Block([[t * I, x], [Star, t * I]]) >= 0]);

    public static Scalar Length(string name, Affine x) =>
        Define(name, ComplexParts.Stacked(x), value => value.FrobeniusNorm(), (t, x) => [Constraint.SecondOrder(VStack(t, Vec(x)))], ofNothing: 0);

    /// <summary>The square of the length. One rotated cone would hold t + 1 and t − 1, and so lose a t that is far from 1.</summary>
    public static Scalar SumSquares(Affine x, Formula shown) =>
        new(Define("sumsquares", Length("sumsquares", x), value => value[0, 0] * value[0, 0], (t, length) => [Block([[t, length], [Star, 1]]) >= 0]).With(shown));

    public static Scalar QuadraticForm(Affine x, Matrix<double> q)
    {
        var formula = Formula.Product(Formula.Product(x.H.Formula, Constant.Of(q).Formula), x.Formula);
        if (x.Columns != 1 || q.RowCount != x.Rows || q.ColumnCount != x.Rows)
        {
            throw new ModelException(Invariant($"In {formula.Brief}: {x.Brief} is {x.Size} and the weight is {q.RowCount}×{q.ColumnCount}. Give a column, and a square weight of its length."));
        }

        return Spectrum.Root(q) is { } root
            ? SumSquares(root * x, formula)
            : throw new ModelException($"{formula.Brief} is not convex, as its weight is not positive semidefinite. For a negative weight Q, write -QuadraticForm(x, -Q).");
    }

    public static Scalar Exp(Affine x) => Define("exp", x, value => Math.Exp(value[0, 0]), (t, x) => [Constraint.Exponential(VStack(x, 1, t))]);

    public static Scalar Log(Affine x) => Define("log", x, value => Math.Log(value[0, 0]), (t, x) => [Constraint.Exponential(VStack(t, 1, x))]);

    /// <summary>The largest sum of magnitudes in a column.</summary>
    public static Scalar LargestColumnSum(string name, Affine x, Formula shown) => Define(name, x, value => value.L1Norm(), shown: shown, ofNothing: 0, support: (t, x) =>
    {
        var magnitudes = Auxiliary(name, Structure.Full, x.Rows, x.Columns);
        return [Entrywise(magnitudes) >= x, Entrywise(magnitudes) >= -x, Entrywise(Ones(1, x.Rows) * magnitudes) <= t];
    });

    public static Scalar MaxEigenvalue(Affine x) => Define("λmax", Hermitian(x, "MaxEigenvalue"), value => -Spectrum.Smallest(-value), (t, x) => [x <= t * I]);

    public static Scalar MinEigenvalue(Affine x) => Define("λmin", Hermitian(x, "MinEigenvalue"), Spectrum.Smallest, (t, x) => [x >= t * I]);

    public static Scalar GeoMean(Affine x) => Define("geomean", x, value => Mean(value.Enumerate()), (t, x) => BelowMean(t, Vec(x)));

    /// <summary>det(X) ≥ Π Zᵢᵢ for a triangular Z with [X Z; Zᵀ diag(Z)] ≽ 0, with equality for some Z (Ben-Tal and Nemirovski).</summary>
    public static Scalar RootDet(Affine x) => Define("rootdet", Hermitian(x, "RootDet"), value => Mean(Spectrum.Pivots(value) ?? Spectrum.Of(value)), (t, x) =>
    {
        var Z = Auxiliary("rootdet", Structure.LowerTriangular, x.Rows, x.Rows);
        return [Block([[x, Z], [Star, Diag(Diag(Z))]]) >= 0, .. BelowMean(t, Diag(Z))];
    });

    /// <summary>A binary tree of y² ≤ ab over the entries, filled up with t to a power of two.</summary>
    private static Constraint[] BelowMean(Scalar t, Affine column)
    {
        if (column.Rows == 1)
        {
            return [t <= column, column >= 0];
        }

        var leaves = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)column.Rows);
        var level = new Queue<Scalar>(Enumerable.Range(0, leaves).Select(i => i < column.Rows ? column[i] : t));
        var cones = new List<Constraint>();
        while (level.Count > 1)
        {
            var (a, b) = (level.Dequeue(), level.Dequeue());
            var y = level.Count == 0 ? t : new Scalar(Auxiliary("geomean", Structure.Full, 1, 1));

            // Not the second-order cone in a + b and a − b, which loses the smaller of the two when their units differ.
            cones.Add(Block([[a, y], [Star, b]]) >= 0);
            level.Enqueue(y);
        }

        return [.. cones];
    }

    private static Affine Hermitian(Affine x, string function) => ComplexParts.Embedded(Rearranged.Square(x, function));

    private static double Mean(IEnumerable<double> values) => Math.Exp(values.Average(value => Math.Log(Math.Max(value, 0))));

    private static Affine Auxiliary(string name, Structure structure, int rows, int columns) =>
        Variable.Of(new($"{name}′", structure, rows, columns) { IsAuxiliary = true });

    private static Scalar Define(
        string name, Affine x, Func<Matrix<double>, double> function, Func<Scalar, Affine, Constraint[]> support, Formula? shown = null, double? ofNothing = null)
    {
        var formula = Formula.Call(name, shown ?? x.Formula);
        x = ComplexParts.RequireReal(x, $"Give {name} its Real or its Imaginary part.");
        if (!Rearranged.Sized(x).Degrees.IsEmpty)
        {
            throw new ModelException($"{formula.Brief} depends on {x.Degrees[0].Simplex.Name}. Bound it by a variable in an LMI instead, as in X <= t * I.");
        }

        if (x.Rows * x.Columns == 0)
        {
            return ofNothing ?? throw new ModelException($"{formula.Brief} has no value, because its argument is {x.Size}. Leave it out when there are no entries.");
        }

        var bound = new Unknown(name, Structure.Full, 1, 1) { IsAuxiliary = true };
        var t = new Scalar(Variable.Of(bound).With(formula));
        bound.Atom = new(x, function, support(t, x));
        return t;
    }
}
