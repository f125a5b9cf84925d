namespace PdRci.Conic.Numerics;

/// <summary>A = U·diag(d)·U' by Householder's reduction and the implicit QL method.</summary>
internal sealed unsafe class SymmetricEigen(int side, int stride, Arena arena, Team team)
{
    /// <summary>The scaling needs far fewer digits than a double holds, and each digit costs rotations.</summary>
    private const double Negligible = 1e-11;
    private const int MostSweeps = 60;

    private readonly double* _offDiagonal = arena.Doubles(side);
    private readonly double* _v = arena.Doubles(side);
    private readonly double* _p = arena.Doubles(side);

    /// <summary>Destroys the full symmetric <paramref name="a"/>, and replaces <paramref name="b"/> by B·U.</summary>
    public bool TryDecompose(double* a, double* d, double* b)
    {
        Tridiagonalise(a, d, b);
        return TryDiagonalise(d, b);
    }

    [MethodImpl(Kernel)]
    private void Tridiagonalise(double* a, double* d, double* b)
    {
        double* v = _v, p = _p;
        for (var n = side - 1; n > 0; n--)
        {
            team.Spend((double)side * side);
            var column = a + (nint)n * stride;
            d[n] = column[n];
            Vectors.Clear(v, side);
            new Span<double>(column, n).CopyTo(new Span<double>(v, n));
            var squared = Vectors.Dot(v, v, n);
            if (n == 1 || squared < 1e-290)
            {
                _offDiagonal[n - 1] = v[n - 1];
                continue;
            }

            // The reflection I − β·v·v' maps the column onto its last entry.
            var image = _offDiagonal[n - 1] = -Math.CopySign(Math.Sqrt(squared), v[n - 1]);
            var beta = 1 / (squared - image * v[n - 1]);
            v[n - 1] -= image;

            Vectors.Clear(p, side);
            MatrixProduct.AddColumn(p, a, stride, v, 1, n, n, -beta);
            Vectors.Add(p, -beta / 2 * Vectors.Dot(p, v, n), v, n);
            for (nint j = 0; j < n; j++)
            {
                Lanes vj = Splat(v[j]), pj = Splat(p[j]);
                var target = a + j * stride;
                for (nint i = 0; i < n; i += Width)
                {
                    At(target + i) = Fma(At(v + i), pj, Fma(At(p + i), vj, At(target + i)));
                }
            }

            Vectors.Clear(p, side);
            MatrixProduct.AddColumn(p, b, stride, v, 1, side, n, -beta);
            for (nint j = 0; j < n; j++)
            {
                var vj = Splat(v[j]);
                var target = b + j * stride;
                for (nint i = 0; i < side; i += Width)
                {
                    At(target + i) = Fma(At(p + i), vj, At(target + i));
                }
            }
        }

        d[0] = a[0];
        _offDiagonal[side - 1] = 0;
    }

    private bool TryDiagonalise(double* d, double* b)
    {
        for (var first = 0; first < side; first++)
        {
            team.Spend((double)side * side);
            for (var sweeps = 0; ; sweeps++)
            {
                var last = first;
                while (last < side - 1 && _offDiagonal[last] * _offDiagonal[last] > Negligible * Negligible * Math.Abs(d[last] * d[last + 1]))
                {
                    last++;
                }

                if (last == first)
                {
                    break;
                }

                if (sweeps == MostSweeps)
                {
                    return false;
                }

                Sweep(d, b, first, last);
            }
        }

        return true;
    }

    /// <summary>Chases the bulge of one Wilkinson shift from <paramref name="last"/> up to <paramref name="first"/>.</summary>
    [MethodImpl(Kernel)]
    private void Sweep(double* d, double* b, int first, int last)
    {
        var e = _offDiagonal;
        nint rows = side, step = stride;
        var half = (d[first + 1] - d[first]) / (2 * e[first]);
        var g = d[last] - d[first] + e[first] / (half + Math.CopySign(Math.Sqrt(half * half + 1), half));
        double sin = 1, cos = 1, shift = 0;
        for (nint i = last - 1; i >= first; i--)
        {
            double bulge = sin * e[i], kept = cos * e[i];
            var radius = e[i + 1] = Math.Sqrt(bulge * bulge + g * g);
            (sin, cos) = radius > 0 ? (bulge / radius, g / radius) : (0, 1);
            g = d[i + 1] - shift;
            var t = (d[i] - g) * sin + 2 * cos * kept;
            shift = sin * t;
            d[i + 1] = g + shift;
            g = cos * t - kept;

            Lanes c = Splat(cos), s = Splat(sin), minusS = Splat(-sin);
            double* left = b + i * step, right = left + step;
            for (nint k = 0; k < rows; k += Width)
            {
                Lanes x = At(left + k), y = At(right + k);
                At(right + k) = Fma(s, x, c * y);
                At(left + k) = Fma(minusS, y, c * x);
            }
        }

        d[first] -= shift;
        e[first] = g;
        e[last] = 0;
    }
}
