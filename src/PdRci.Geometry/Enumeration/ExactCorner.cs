using System.Numerics;

namespace PdRci.Geometry.Enumeration;

/// <summary>
/// The point where d rows meet, in whole numbers: (near + M·far) / determinant. Row i is moved outward by an
/// infinitesimal εᵢ, far smaller than εᵢ₊₁, so that no further row passes through the point.
/// </summary>
internal sealed class ExactCorner
{
    private readonly ScaledRows rows;
    private readonly int[] basis;
    private readonly BigInteger[] near;
    private readonly BigInteger[]? far;
    private readonly BigInteger determinant;

    public ExactCorner(ScaledRows rows, ReadOnlySpan<int> basis, bool infiniteReach)
    {
        this.rows = rows;
        var own = this.basis = basis.ToArray();
        var d = own.Length;
        bool IsFar(int i) => infiniteReach && own[i] < rows.Outer;
        BigInteger Entry(int i, int j) => rows.Integers(own[i])[j];

        (near, determinant) = Solve(d, Entry, i => IsFar(i) ? 0 : Entry(i, d));
        if (infiniteReach && own.Min() < rows.Outer)
        {
            far = Solve(d, Entry, i => IsFar(i) ? Entry(i, d) : 0).Numerators;
        }
    }

    /// <summary>A coordinate of the finite part, rounded.</summary>
    public double Coordinate(int j)
    {
        var top = (int)Math.Max(0, near[j].GetBitLength() - 96);
        var bottom = (int)Math.Max(0, determinant.GetBitLength() - 96);
        return Math.ScaleB((double)(near[j] >> top) / (double)(determinant >> bottom), top - bottom);
    }

    /// <summary>The sign of the infinite part of direction·x.</summary>
    public int Growth(BigInteger[] direction) => far is null ? 0 : Dot(direction, far).Sign;

    public bool Violates(int row, BigInteger[] inequality)
    {
        var sign = Growth(inequality);
        if (sign == 0)
        {
            sign = (Dot(inequality, near) - (inequality[^1] * determinant)).Sign;
        }

        return sign == 0 ? ViolatesWhenPerturbed(row, inequality) : sign > 0;
    }

    /// <summary>With a = Σ λᵢ aᵢ the excess is Σ λᵢ εᵢ − ε of the row, and the latest row in it decides.</summary>
    private bool ViolatesWhenPerturbed(int row, BigInteger[] inequality)
    {
        if (basis.Max() < row)
        {
            return false;
        }

        var lambda = Solve(basis.Length, (i, j) => rows.Integers(basis[j])[i], i => inequality[i]).Numerators;
        var (latest, violates) = (row, false);
        for (var i = 0; i < basis.Length; i++)
        {
            if (basis[i] > latest && !lambda[i].IsZero)
            {
                (latest, violates) = (basis[i], lambda[i].Sign > 0);
            }
        }

        return violates;
    }

    private static BigInteger Dot(BigInteger[] row, BigInteger[] point)
    {
        var sum = BigInteger.Zero;
        for (var j = 0; j < point.Length; j++)
        {
            sum += row[j] * point[j];
        }

        return sum;
    }

    /// <summary>Bareiss's elimination, in which every division is exact. The determinant comes back positive.</summary>
    private static (BigInteger[] Numerators, BigInteger Determinant) Solve(int d, Func<int, int, BigInteger> matrix, Func<int, BigInteger> right)
    {
        var m = new BigInteger[d][];
        for (var i = 0; i < d; i++)
        {
            m[i] = new BigInteger[d + 1];
            for (var j = 0; j <= d; j++)
            {
                m[i][j] = j < d ? matrix(i, j) : right(i);
            }
        }

        var previous = BigInteger.One;
        for (var k = 0; k < d; k++)
        {
            var pivot = k;
            while (m[pivot][k].IsZero)
            {
                pivot++;
            }

            (m[k], m[pivot]) = (m[pivot], m[k]);
            for (var i = k + 1; i < d; i++)
            {
                for (var j = k + 1; j <= d; j++)
                {
                    m[i][j] = ((m[i][j] * m[k][k]) - (m[i][k] * m[k][j])) / previous;
                }
            }

            previous = m[k][k];
        }

        var determinant = BigInteger.Abs(previous);
        var x = new BigInteger[d];
        for (var i = d - 1; i >= 0; i--)
        {
            x[i] = ((m[i][d] * determinant) - Dot(m[i], x)) / m[i][i];
        }

        return (x, determinant);
    }
}
