using System.Numerics;

namespace PdRci.Invariance;

/// <summary>A real number that no operation loses track of: it lies between <see cref="Lower"/> and <see cref="Upper"/>. Both are NaN if nothing is known.</summary>
internal interface IRigorous<T> : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IDivisionOperators<T, T, T>, IUnaryNegationOperators<T, T>
    where T : struct, IRigorous<T>
{
    double Lower { get; }

    double Upper { get; }

    /// <summary>Whether it is known to be 0. The default value is.</summary>
    bool IsZero { get; }

    static abstract implicit operator T(double value);

    static abstract T Max(T a, T b);

    /// <summary>The narrowest number of this kind that holds a fraction.</summary>
    static abstract T Holding(Rational value);
}
