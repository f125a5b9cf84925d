namespace PdRci.Conic.Direct;

/// <summary>A symmetric D beside a positive definite M.</summary>
internal unsafe interface IPencil
{
    /// <summary>result = D·v.</summary>
    void Multiply(double* v, double* result);

    /// <summary>v ← M⁻¹·v.</summary>
    void Solve(double* v);
}

/// <summary>Estimates the longest step α with M + α·D ≽ 0 from a few products with vectors, where a trial factorisation costs as much as many.</summary>
internal sealed unsafe class Lanczos(int side, Arena arena)
{
    private const int MostSteps = 30, LeastSteps = 5;

    /// <summary>The estimate stands once a step changes it by less than this share.</summary>
    private const double Settled = 2e-3;

    private readonly double* _v = arena.Doubles(side), _w = arena.Doubles(side), _earlier = arena.Doubles(side), _next = arena.Doubles(side);
    private readonly double[] _diagonal = new double[MostSteps], _beside = new double[MostSteps];

    /// <summary>The vectors v are orthonormal in the inner product of M, and w = M·v.</summary>
    public double MaxStep<TPencil>(TPencil pencil, double limit)
        where TPencil : IPencil
    {
        Vectors.Clear(_w, side);
        for (var i = 0; i < side; i++)
        {
            _next[i] = Math.Sin(1.0 + (double)i * i);
        }

        var fastest = 0.0;
        for (var step = 0; step < Math.Min(MostSteps, side); step++)
        {
            Vectors.Copy(_next, _v, side);
            pencil.Solve(_v);
            var length = _beside[step] = Math.Sqrt(Vectors.Dot(_v, _next, side));
            if (!(length > (step == 0 ? 0 : 1e-8 * Math.Abs(_diagonal[step - 1]))))
            {
                break;
            }

            Vectors.Copy(_w, _earlier, side);
            Vectors.Combine(_w, 1 / length, _next, 0, _next, side);
            Vectors.Combine(_v, 1 / length, _v, 0, _v, side);
            pencil.Multiply(_v, _next);
            _diagonal[step] = -Vectors.Dot(_v, _next, side);
            Vectors.Combine(_next, -1, _next, -_diagonal[step], _w, side);
            Vectors.Add(_next, -length, _earlier, side);

            var before = fastest;
            fastest = LargestEigenvalue(step + 1);
            if (step + 1 >= LeastSteps && fastest - before <= Settled * Math.Max(fastest, 1 / limit))
            {
                break;
            }
        }

        return 1 / Math.Max(fastest, 1 / limit);
    }

    /// <summary>Of the tridiagonal matrix so far, or 0 if that is larger, by bisection on the signs of its pivots.</summary>
    private double LargestEigenvalue(int count)
    {
        var (low, high) = (0.0, Accuracy.Largest(_diagonal.AsSpan(0, count)) + 2 * Accuracy.Largest(_beside.AsSpan(1, count - 1)));
        for (var halving = 0; halving < 60 && high - low > 1e-5 * high; halving++)
        {
            var (middle, pivot) = ((low + high) / 2, double.PositiveInfinity);
            for (var i = 0; i < count && pivot > 0; i++)
            {
                pivot = middle - _diagonal[i] - _beside[i] * _beside[i] / pivot;
            }

            (low, high) = pivot > 0 ? (low, middle) : (middle, high);
        }

        return high;
    }
}
