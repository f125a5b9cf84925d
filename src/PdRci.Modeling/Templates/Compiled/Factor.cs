using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace PdRci.Modeling.Compiled;

/// <summary>For generated code: a view of dense data whose transpose costs nothing. The default value means "no factor".</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Factor
{
    private readonly double[]? entries;
    private readonly int rowStride;
    private readonly int columnStride;

    /// <summary>Views a matrix.</summary>
    public Factor(Matrix<double> matrix)
        : this(matrix.AsColumnMajorArray() ?? matrix.ToColumnMajorArray(), matrix.RowCount, matrix.ColumnCount, 1, matrix.RowCount)
    {
    }

    private Factor(double[] entries, int rows, int columns, int rowStride, int columnStride) =>
        (this.entries, Rows, Columns, this.rowStride, this.columnStride) = (entries, rows, columns, rowStride, columnStride);

    /// <summary>The transpose.</summary>
    public Factor T => new(entries!, Columns, Rows, columnStride, rowStride);

    /// <summary>Negative after a product whose sizes did not fit.</summary>
    internal int Rows { get; }

    internal int Columns { get; }

    internal bool Exists => entries is not null;

    /// <summary>Named 1×1 data scale a matrix of any size. Their strides are 0, as no other 1×1 factor's are.</summary>
    internal bool IsMultiplier => Rows == 1 && rowStride == 0 && columnStride == 0;

    private static Factor Unfit => new([], -1, -1, 0, 0);

    internal double this[int row, int column] => entries![(row * rowStride) + (column * columnStride)];

    /// <summary>The product.</summary>
    public static Factor operator *(Factor left, Factor right)
    {
        if (left.IsMultiplier || right.IsMultiplier)
        {
            return left.IsMultiplier ? right.Times(left[0, 0]) : left.Times(right[0, 0]);
        }

        if (left.Columns != right.Rows || right.Rows < 0)
        {
            return Unfit;
        }

        var product = new double[left.Rows * right.Columns];
        for (var j = 0; j < right.Columns; j++)
        {
            for (var k = 0; k < left.Columns; k++)
            {
                var factor = right[k, j];
                for (var i = 0; i < left.Rows; i++)
                {
                    product[i + (j * left.Rows)] += left[i, k] * factor;
                }
            }
        }

        return new(product, left.Rows, right.Columns, 1, left.Rows);
    }

    /// <summary>Named data. Those that have parameters, or no size, are left to the interpreter.</summary>
    public static Factor Of(MatrixPolynomial data)
    {
        var value = data.Expression;
        if (!value.Degrees.IsEmpty || value.Sizing == Sizing.Identity)
        {
            return Unfit;
        }

        var factor = Of(value.Parts is [var only] ? only.Terms : [], value.Rows, value.Columns);
        return value.IsScalar ? new(factor.entries!, 1, 1, 0, 0) : factor;
    }

    /// <summary>The number of a multiplier, which is replaced by no factor; 1 for any other.</summary>
    internal static double TakeMultiplier(ref Factor factor)
    {
        if (!factor.IsMultiplier)
        {
            return 1;
        }

        var number = factor[0, 0];
        factor = default;
        return number;
    }

    internal static Factor Of(Term[] constants, int rows, int columns)
    {
        var entries = new double[rows * columns];
        foreach (var term in constants)
        {
            entries[term.Row + (term.Column * rows)] += term.Value;
        }

        return new(entries, rows, columns, 1, rows);
    }

    /// <summary>The entries by columns.</summary>
    internal double[] ToArray()
    {
        if (rowStride == 1 && columnStride == Rows)
        {
            return [.. entries!];
        }

        var copy = new double[Rows * Columns];
        for (var j = 0; j < Columns; j++)
        {
            for (var i = 0; i < Rows; i++)
            {
                copy[i + (j * Rows)] = this[i, j];
            }
        }

        return copy;
    }

    /// <summary>Adds the entries of term · this, or the term itself if there is no factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void AppendRow(List<Term> terms, in Term term)
    {
        if (entries is null)
        {
            terms.Add(term);
            return;
        }

        for (int j = 0, at = term.Column * rowStride; j < Columns; j++, at += columnStride)
        {
            if (entries[at] is var entry and not 0)
            {
                terms.Add(term.At(term.Row, j, term.Value * entry));
            }
        }
    }

    internal void AppendTo(List<Term> terms, double scale, Term variable = default)
    {
        for (var j = 0; j < Columns; j++)
        {
            for (var i = 0; i < Rows; i++)
            {
                if (this[i, j] is var entry and not 0)
                {
                    terms.Add(variable.At(i, j, scale * entry));
                }
            }
        }
    }

    private Factor Times(double number) => new(Array.ConvertAll(entries!, entry => number * entry), Rows, Columns, rowStride, columnStride);
}
