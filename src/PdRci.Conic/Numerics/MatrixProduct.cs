using System.Runtime.Intrinsics.X86;

namespace PdRci.Conic.Numerics;

/// <summary>The part of a square result that is wanted. Entries just across the diagonal may be written too.</summary>
internal enum Part
{
    Whole,
    Lower,
    Upper,
}

/// <summary>C += α·A·B on column-major matrices whose columns are padded to whole vectors.</summary>
internal unsafe struct MatrixProduct
{
    private const int DepthBlock = 128;
    private const int TileColumns = 4;

    public double* C;
    public double* A;
    public double* B;
    public nint StrideC;
    public nint StrideA;

    /// <summary>The distances between rows and between columns of B, so that swapping them transposes it.</summary>
    public nint RowStepB, ColumnStepB;
    public int Rows, Columns, Depth;
    public double Alpha;
    public Part Part;

    private interface IHeight
    {
        static abstract int Vectors { get; }
    }

    private static int TileRows => Avx512F.IsSupported ? 4 * Width : Width;

    /// <summary>Whether copying the factors pays. With 512-bit vectors the tiles here have enough registers, and only the caches count.</summary>
    private readonly bool IsLarge => Math.Min(Columns, Depth) >= 24 && Rows >= (Avx512F.IsSupported ? 400 : 64);

    /// <summary>C += α·A·A' in the lower triangle, where C has the first <paramref name="columns"/> columns only.</summary>
    public static MatrixProduct Gram(double* c, int strideC, double alpha, double* a, int strideA, int rows, int columns, int depth) => new()
    {
        C = c,
        A = a,
        B = a,
        StrideC = strideC,
        StrideA = strideA,
        RowStepB = strideA,
        ColumnStepB = 1,
        Rows = rows,
        Columns = columns,
        Depth = depth,
        Alpha = alpha,
        Part = Part.Lower,
    };

    /// <summary>y += A·x.</summary>
    [MethodImpl(Kernel)]
    public static void AddColumn(double* y, double* a, nint stride, double* x, nint step, int rows, int depth, double alpha = 1)
    {
        nint i = 0;
        for (; i + 2 * Width < rows; i += 3 * Width)
        {
            Lanes y0 = default, y1 = default, y2 = default;
            double* column = a + i, entry = x;
            for (var k = 0; k < depth; k++, column += stride, entry += step)
            {
                var factor = Splat(*entry);
                y0 = Fma(At(column), factor, y0);
                y1 = Fma(At(column + Width), factor, y1);
                y2 = Fma(At(column + 2 * Width), factor, y2);
            }

            Store<Three>(y + i, Splat(alpha), y0, y1, y2, y2);
        }

        for (; i < rows; i += Width)
        {
            var sum = Lanes.Zero;
            double* column = a + i, entry = x;
            for (var k = 0; k < depth; k++, column += stride, entry += step)
            {
                sum = Fma(At(column), Splat(*entry), sum);
            }

            At(y + i) = Fma(Splat(alpha), sum, At(y + i));
        }
    }

    public readonly void Run(Team team)
    {
        var cycles = (double)Rows * Columns * Depth / (Part == Part.Whole ? 16 : 32);
        team.Spend(cycles);
        if (team.IsWorthSharing(cycles))
        {
            Share(this, team);
        }
        else
        {
            Run(0, Rows);
        }
    }

    private static void Share(MatrixProduct product, Team team)
    {
        var height = product.IsLarge ? PackedProduct.RowBlock * Math.Max(1, product.Rows / (8 * PackedProduct.RowBlock)) : 4 * Width;
        team.For((product.Rows + height - 1) / height, (strip, _) => product.Run(strip * height, Math.Min(product.Rows, (strip + 1) * height)));
    }

    [MethodImpl(Kernel)]
    private readonly void Run(int firstRow, int endRow)
    {
        if (IsLarge)
        {
            PackedProduct.Run(this, firstRow, endRow);
            return;
        }

        for (var k = 0; k < Depth; k += DepthBlock)
        {
            var depth = Math.Min(DepthBlock, Depth - k);
            for (var i = firstRow; i < endRow; i += TileRows)
            {
                var bottom = Math.Min(i + TileRows, Padded(endRow));
                var endColumn = Part == Part.Lower ? Math.Min(Columns, bottom) : Columns;
                for (var j = Part == Part.Upper ? i : 0; j < endColumn; j += TileColumns)
                {
                    var top = Part == Part.Lower ? Math.Max(i, j & -Width) : i;
                    var height = (Part == Part.Upper ? Math.Min(bottom, Padded(j + 1)) : bottom) - top;
                    var c = C + top + j * StrideC;
                    var a = A + top + k * StrideA;
                    var b = B + k * RowStepB + j * ColumnStepB;
                    var columns = Math.Min(TileColumns, endColumn - j);
                    switch (height / Width)
                    {
                        case 1: Tile<One>(c, a, b, depth, columns); break;
                        case 2: Tile<Two>(c, a, b, depth, columns); break;
                        case 3: Tile<Three>(c, a, b, depth, columns); break;
                        default: Tile<Four>(c, a, b, depth, columns); break;
                    }
                }
            }
        }
    }

    /// <summary>Holds up to 4 × 4 vectors of C in registers. A narrow tile repeats its last column and drops the copies.</summary>
    [MethodImpl(Kernel)]
    private readonly void Tile<T>(double* c, double* a, double* b, int depth, int columns)
        where T : struct, IHeight
    {
        Lanes c00 = default, c10 = default, c20 = default, c30 = default, c01 = default, c11 = default, c21 = default, c31 = default;
        Lanes c02 = default, c12 = default, c22 = default, c32 = default, c03 = default, c13 = default, c23 = default, c33 = default;
        nint strideA = StrideA, stepB = RowStepB;
        nint b1 = Math.Min(1, columns - 1) * ColumnStepB, b2 = Math.Min(2, columns - 1) * ColumnStepB, b3 = (columns - 1) * ColumnStepB;
        for (; depth > 0; depth--, a += strideA, b += stepB)
        {
            Lanes x0 = Splat(*b), x1 = Splat(b[b1]), x2 = Splat(b[b2]), x3 = Splat(b[b3]);
            var row = At(a);
            (c00, c01, c02, c03) = (Fma(row, x0, c00), Fma(row, x1, c01), Fma(row, x2, c02), Fma(row, x3, c03));
            if (T.Vectors > 1)
            {
                row = At(a + Width);
                (c10, c11, c12, c13) = (Fma(row, x0, c10), Fma(row, x1, c11), Fma(row, x2, c12), Fma(row, x3, c13));
            }

            if (T.Vectors > 2)
            {
                row = At(a + 2 * Width);
                (c20, c21, c22, c23) = (Fma(row, x0, c20), Fma(row, x1, c21), Fma(row, x2, c22), Fma(row, x3, c23));
            }

            if (T.Vectors > 3)
            {
                row = At(a + 3 * Width);
                (c30, c31, c32, c33) = (Fma(row, x0, c30), Fma(row, x1, c31), Fma(row, x2, c32), Fma(row, x3, c33));
            }
        }

        var alpha = Splat(Alpha);
        Store<T>(c, alpha, c00, c10, c20, c30);
        if (columns > 1)
        {
            Store<T>(c + StrideC, alpha, c01, c11, c21, c31);
        }

        if (columns > 2)
        {
            Store<T>(c + 2 * StrideC, alpha, c02, c12, c22, c32);
        }

        if (columns > 3)
        {
            Store<T>(c + 3 * StrideC, alpha, c03, c13, c23, c33);
        }
    }

    [MethodImpl(Inline)]
    private static void Store<T>(double* c, Lanes alpha, Lanes c0, Lanes c1, Lanes c2, Lanes c3)
        where T : struct, IHeight
    {
        var column = (Lanes*)c;
        column[0] = Fma(alpha, c0, column[0]);
        if (T.Vectors > 1)
        {
            column[1] = Fma(alpha, c1, column[1]);
        }

        if (T.Vectors > 2)
        {
            column[2] = Fma(alpha, c2, column[2]);
        }

        if (T.Vectors > 3)
        {
            column[3] = Fma(alpha, c3, column[3]);
        }
    }

    private struct One : IHeight
    {
        public static int Vectors => 1;
    }

    private struct Two : IHeight
    {
        public static int Vectors => 2;
    }

    private struct Three : IHeight
    {
        public static int Vectors => 3;
    }

    private struct Four : IHeight
    {
        public static int Vectors => 4;
    }
}
