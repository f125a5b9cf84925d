namespace PdRci.Conic.Numerics;

/// <summary>A dense square matrix in an arena, by columns that are padded with zeros.</summary>
internal sealed unsafe class SquareMatrix(int side, Arena arena, Team team)
{
    public int Side { get; } = side;

    public int Stride { get; } = Simd.Stride(side);

    public double* Entries { get; } = arena.Doubles((long)Simd.Stride(side) * side);

    [MethodImpl(Inline)]
    public double* Column(nint j) => Entries + j * Stride;

    public void Clear() => Vectors.Clear(Entries, Stride * Side);

    /// <summary>Becomes the symmetric matrix with this svec.</summary>
    [MethodImpl(Kernel)]
    public void Unpack(double* packed)
    {
        nint stride = Stride;
        for (nint j = 0; j < Side; j++)
        {
            double* column = Column(j), mirror = Entries + j;
            for (nint i = 0; i < j; i++, mirror += stride)
            {
                *mirror = column[i] = *packed++ * (1 / Sqrt2);
            }

            column[j] = *packed++;
        }
    }

    /// <summary>Writes the svec of the upper triangle.</summary>
    [MethodImpl(Kernel)]
    public void Pack(double* packed)
    {
        for (nint j = 0; j < Side; packed += ++j)
        {
            var column = Column(j);
            nint i = 0;
            for (; i + Width <= j; i += Width)
            {
                At(packed + i) = At(column + i) * Sqrt2;
            }

            for (; i < j; i++)
            {
                packed[i] = column[i] * Sqrt2;
            }

            packed[j] = column[j];
        }
    }

    [MethodImpl(Kernel)]
    public void SetTranspose(SquareMatrix source)
    {
        nint stride = Stride, side = Side;
        for (nint j = 0; j < side; j++)
        {
            double* column = Column(j), mirror = source.Entries + j;
            for (nint i = 0; i < side; i++, mirror += stride)
            {
                column[i] = *mirror;
            }
        }
    }

    [MethodImpl(Kernel)]
    public void MirrorUpper()
    {
        nint stride = Stride;
        for (nint j = 0; j < Side; j++)
        {
            double* column = Column(j), mirror = Entries + j;
            for (nint i = 0; i < j; i++, mirror += stride)
            {
                *mirror = column[i];
            }
        }
    }

    public void SetProduct(SquareMatrix a, SquareMatrix b, Part part = Part.Whole)
    {
        Clear();
        Product(a, b, Side, part).Run(team);
    }

    public void AddProduct(SquareMatrix a, SquareMatrix b) => Product(a, b, Side, Part.Whole).Run(team);

    /// <summary>Adds weight·(M + M')/2 to this symmetric matrix, in tiles that stay in the cache. The sum is exactly symmetric.</summary>
    [MethodImpl(Kernel)]
    public void AddSymmetricPart(double weight, SquareMatrix m)
    {
        var tile = stackalloc double[Width * Width];
        nint stride = Stride, side = Side;
        var half = Splat(weight / 2);
        for (nint left = 0; left < side; left += Width)
        {
            for (nint top = 0; top < side; top += Width)
            {
                for (nint i = 0; i < Width; i++)
                {
                    var mirror = top + i < side ? At(m.Entries + (top + i) * stride + left) : Lanes.Zero;
                    (tile[i], tile[Width + i], tile[2 * Width + i], tile[3 * Width + i]) = (mirror[0], mirror[1], mirror[2], mirror[3]);
                    (tile[4 * Width + i], tile[5 * Width + i], tile[6 * Width + i], tile[7 * Width + i]) = (mirror[4], mirror[5], mirror[6], mirror[7]);
                }

                for (nint j = 0; j < Math.Min(Width, side - left); j++)
                {
                    var place = (left + j) * stride + top;
                    At(Entries + place) = Fma(half, At(m.Entries + place) + At(tile + j * Width), At(Entries + place));
                }
            }
        }
    }

    /// <summary>Becomes A·B', summed over the first <paramref name="depth"/> columns of each.</summary>
    public void SetOuterProduct(SquareMatrix a, SquareMatrix b, int depth)
    {
        Clear();
        (Product(a, b, depth, Part.Whole) with { RowStepB = Stride, ColumnStepB = 1 }).Run(team);
    }

    /// <summary>Replaces the lower triangle by its Cholesky factor, if it has one.</summary>
    public bool TryCholesky(double* work) => new Panel(Entries, Side, Side, Stride, work).TryFactor(team);

    private MatrixProduct Product(SquareMatrix a, SquareMatrix b, int depth, Part part) => new()
    {
        C = Entries,
        A = a.Entries,
        B = b.Entries,
        StrideC = Stride,
        StrideA = Stride,
        RowStepB = 1,
        ColumnStepB = Stride,
        Rows = Side,
        Columns = Side,
        Depth = depth,
        Alpha = 1,
        Part = part,
    };
}
