using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace PdRci.Conic.Numerics;

/// <summary>A large <see cref="MatrixProduct"/> by the method of Goto and van de Geijn: the factors are copied into the order in which the tiles read them.</summary>
internal static unsafe class PackedProduct
{
    /// <summary>A block of A stays in the second cache, and one tile's columns of B in the first.</summary>
    public const int RowBlock = 96;
    private const int DepthBlock = 256, ColumnBlock = 768, TileColumns = 6;

    [ThreadStatic]
    private static double[]? _buffer;

    /// <summary>A tile is shaped to the hardware's own registers, since it needs nearly all of them.</summary>
    private interface IRegister<T>
        where T : unmanaged
    {
        /// <summary>How many lie above each other in a tile: 4 where there are 32 registers, and 2 where there are 16.</summary>
        static abstract int Height { get; }

        static abstract T Splat(double value);

        static abstract T Fma(T a, T b, T c);
    }

    public static void Run(in MatrixProduct product, int firstRow, int endRow)
    {
        _buffer ??= GC.AllocateUninitializedArray<double>(DepthBlock * (RowBlock + ColumnBlock) + Width, pinned: true);
        var buffer = (double*)Aligned((Lanes*)Unsafe.AsPointer(ref _buffer[0]));
        if (Avx512F.IsSupported)
        {
            Run<Vector512<double>, Wide>(product, firstRow, Padded(endRow), buffer);
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            Run<Vector256<double>, Medium>(product, firstRow, Padded(endRow), buffer);
        }
        else
        {
            Run<Vector128<double>, Narrow>(product, firstRow, Padded(endRow), buffer);
        }
    }

    [MethodImpl(Kernel)]
    private static void Run<T, TRegister>(in MatrixProduct p, int firstRow, int endRow, double* buffer)
        where T : unmanaged
        where TRegister : struct, IRegister<T>
    {
        var tileRows = TRegister.Height * sizeof(T) / sizeof(double);
        double* a = buffer, b = buffer + DepthBlock * RowBlock;
        var edge = stackalloc double[tileRows * TileColumns];
        var (firstColumn, endColumn) = (p.Part == Part.Upper ? firstRow : 0, p.Part == Part.Lower ? Math.Min(p.Columns, endRow) : p.Columns);
        for (var left = firstColumn; left < endColumn; left += ColumnBlock)
        {
            var right = Math.Min(endColumn, left + ColumnBlock);
            for (var k = 0; k < p.Depth; k += DepthBlock)
            {
                var depth = Math.Min(DepthBlock, p.Depth - k);
                PackColumns(p, b, k, depth, left, right);
                for (var top = p.Part == Part.Lower ? Math.Max(firstRow, left & -Width) : firstRow; top < endRow; top += RowBlock)
                {
                    var bottom = Math.Min(endRow, top + RowBlock);
                    PackRows<T>(p, a, k, depth, top, bottom, tileRows);
                    for (var j = left; j < right; j += TileColumns)
                    {
                        for (var i = top; i < bottom; i += tileRows)
                        {
                            var (rows, columns) = (Math.Min(tileRows, bottom - i), Math.Min(TileColumns, right - j));
                            if (p.Part == Part.Lower ? i + rows <= j : p.Part == Part.Upper && i >= j + columns)
                            {
                                continue;
                            }

                            double* c = p.C + i + j * p.StrideC, tileOfA = a + (i - top) * depth, tileOfB = b + (j - left) * depth;
                            if (rows == tileRows && columns == TileColumns)
                            {
                                Tile<T, TRegister>(c, p.StrideC, (T*)tileOfA, tileOfB, depth, p.Alpha);
                                continue;
                            }

                            Copy(c, p.StrideC, edge, tileRows, rows, columns);
                            Tile<T, TRegister>(edge, tileRows, (T*)tileOfA, tileOfB, depth, p.Alpha);
                            Copy(edge, tileRows, c, p.StrideC, rows, columns);
                        }
                    }
                }
            }
        }
    }

    [MethodImpl(Kernel)]
    private static void Copy(double* source, nint sourceStride, double* target, nint targetStride, int rows, int columns)
    {
        for (var j = 0; j < columns; j++)
        {
            new Span<double>(source + j * sourceStride, rows).CopyTo(new(target + j * targetStride, rows));
        }
    }

    [MethodImpl(Kernel)]
    private static void PackRows<T>(in MatrixProduct p, double* target, int k, nint depth, nint top, nint bottom, nint tileRows)
        where T : unmanaged
    {
        for (nint step = 0; step < depth; step++)
        {
            double* column = p.A + (k + step) * p.StrideA, tile = target + step * tileRows;
            for (var first = top; first < bottom; first += tileRows, tile += tileRows * depth)
            {
                // The processor does not foresee a jump to another column.
                Prefetch(column + 4 * p.StrideA + first);
                for (nint i = 0; i < tileRows; i += sizeof(T) / sizeof(double))
                {
                    *(T*)(tile + i) = first + i < bottom ? *(T*)(column + first + i) : default;
                }
            }
        }
    }

    /// <summary>A narrow tile repeats its last column. A few rows at a time suit both B and its transpose.</summary>
    [MethodImpl(Kernel)]
    private static void PackColumns(in MatrixProduct p, double* target, int k, nint depth, nint left, nint right)
    {
        nint down = p.RowStepB, across = p.ColumnStepB;
        for (nint first = 0; first < depth; first += Width)
        {
            for (var j = left; j < right; j += TileColumns)
            {
                var last = Math.Min(TileColumns, right - j) - 1;
                nint b1 = Math.Min(1, last) * across, b2 = Math.Min(2, last) * across, b3 = Math.Min(3, last) * across, b4 = Math.Min(4, last) * across, b5 = last * across;
                double* row = p.B + (k + first) * down + j * across, tile = target + (j - left) * depth + first * TileColumns;
                for (var count = Math.Min(Width, depth - first); count > 0; count--, row += down, tile += TileColumns)
                {
                    (tile[0], tile[1], tile[2], tile[3], tile[4], tile[5]) = (*row, row[b1], row[b2], row[b3], row[b4], row[b5]);
                }
            }
        }
    }

    [MethodImpl(Kernel)]
    private static void Tile<T, TRegister>(double* c, nint stride, T* a, double* b, int depth, double alpha)
        where T : unmanaged
        where TRegister : struct, IRegister<T>
    {
        // C is needed last, and can come from memory meanwhile.
        for (nint j = 0; j < TileColumns; j++)
        {
            Prefetch(c + j * stride);
            Prefetch((double*)((T*)(c + j * stride) + TRegister.Height) - 1);
        }

        Column<T, TRegister> c0 = default, c1 = default, c2 = default, c3 = default, c4 = default, c5 = default;
        for (; depth > 0; depth--, a += TRegister.Height, b += TileColumns)
        {
            T a0 = a[0], a1 = a[1], a2 = TRegister.Height > 2 ? a[2] : default, a3 = TRegister.Height > 2 ? a[3] : default;
            c0.Add(a0, a1, a2, a3, b[0]);
            c1.Add(a0, a1, a2, a3, b[1]);
            c2.Add(a0, a1, a2, a3, b[2]);
            c3.Add(a0, a1, a2, a3, b[3]);
            c4.Add(a0, a1, a2, a3, b[4]);
            c5.Add(a0, a1, a2, a3, b[5]);
        }

        var factor = TRegister.Splat(alpha);
        c0.AddTo((T*)c, factor);
        c1.AddTo((T*)(c + stride), factor);
        c2.AddTo((T*)(c + 2 * stride), factor);
        c3.AddTo((T*)(c + 3 * stride), factor);
        c4.AddTo((T*)(c + 4 * stride), factor);
        c5.AddTo((T*)(c + 5 * stride), factor);
    }

    [MethodImpl(Inline)]
    private static void Prefetch(double* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    private struct Column<T, TRegister>
        where T : unmanaged
        where TRegister : struct, IRegister<T>
    {
        private T _first, _second, _third, _fourth;

        [MethodImpl(Inline)]
        public void Add(T a0, T a1, T a2, T a3, double entry)
        {
            var b = TRegister.Splat(entry);
            _first = TRegister.Fma(a0, b, _first);
            _second = TRegister.Fma(a1, b, _second);
            if (TRegister.Height > 2)
            {
                _third = TRegister.Fma(a2, b, _third);
                _fourth = TRegister.Fma(a3, b, _fourth);
            }
        }

        [MethodImpl(Inline)]
        public readonly void AddTo(T* c, T factor)
        {
            c[0] = TRegister.Fma(factor, _first, c[0]);
            c[1] = TRegister.Fma(factor, _second, c[1]);
            if (TRegister.Height > 2)
            {
                c[2] = TRegister.Fma(factor, _third, c[2]);
                c[3] = TRegister.Fma(factor, _fourth, c[3]);
            }
        }
    }

    private struct Wide : IRegister<Vector512<double>>
    {
        public static int Height => 4;

        public static Vector512<double> Splat(double value) => Vector512.Create(value);

        public static Vector512<double> Fma(Vector512<double> a, Vector512<double> b, Vector512<double> c) => Vector512.MultiplyAddEstimate(a, b, c);
    }

    private struct Medium : IRegister<Vector256<double>>
    {
        public static int Height => 2;

        public static Vector256<double> Splat(double value) => Vector256.Create(value);

        public static Vector256<double> Fma(Vector256<double> a, Vector256<double> b, Vector256<double> c) => Vector256.MultiplyAddEstimate(a, b, c);
    }

    private struct Narrow : IRegister<Vector128<double>>
    {
        public static int Height => AdvSimd.Arm64.IsSupported ? 4 : 2;

        public static Vector128<double> Splat(double value) => Vector128.Create(value);

        public static Vector128<double> Fma(Vector128<double> a, Vector128<double> b, Vector128<double> c) => Vector128.MultiplyAddEstimate(a, b, c);
    }
}
