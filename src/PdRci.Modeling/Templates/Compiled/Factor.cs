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

    internal double this[int row, int column] => entries![(row * rowStride) + (column * columnStride)];

    /// <summary>The product.</summary>
    public static Factor operator *(Factor left, Factor right)
    {
        if (left.Columns != right.Rows || right.Rows < 0)
        {
            return new([], -1, -1, 0, 0);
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
}
