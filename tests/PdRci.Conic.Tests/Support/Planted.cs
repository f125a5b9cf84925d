using static PdRci.Conic.Tests.Support.Programs;

namespace PdRci.Conic.Tests.Support;

public enum Shape
{
    /// <summary>A few cones of every kind in any order, some empty.</summary>
    Mixed,

    /// <summary>Many small cones, each with its own few variables and a few that all share.</summary>
    ManyBlocks,

    /// <summary>Matrices too large for a batch.</summary>
    LargeBlocks,

    /// <summary>Many fairly dense inequalities.</summary>
    Linear,

    /// <summary>Dependent equalities, dependent variables and unused variables.</summary>
    Degenerate,
}

/// <summary>A seeded random program that is built around its answer.</summary>
internal sealed class Planted
{
    private readonly Random _random;
    private readonly Cone[] _cones;
    private readonly int _variables;
    private readonly bool _isDegenerate;
    private readonly double[][] _a;

    public Planted(Shape shape, int seed)
    {
        _random = new Random(seed);
        _cones = DrawCones(shape);
        _variables = shape == Shape.ManyBlocks ? _random.Next(40, 160) : _random.Next(5, shape == Shape.Linear ? 60 : 30);
        _a = [.. _cones.SelectMany(cone => DrawRows(cone, shape))];
        _isDegenerate = shape == Shape.Degenerate;
    }

    /// <summary>A program and its optimal value. Unless it is degenerate, both it and its dual have strictly feasible points.</summary>
    public (ConicProblem Problem, double Optimum) WithOptimum()
    {
        var (s, z) = Draw(PlantedCones.Complementary);
        var (innerS, innerZ) = Draw(PlantedCones.Interior);
        var x = DrawVariables();

        // Steps from (s, z) to multiples of the inner pair keep feasibility if A maps onto one and A' annuls the other.
        // The multiples make the two steps orthogonal, so that both can hold.
        double toS = Dot(s, innerZ), toZ = Dot(innerS, z), both = Dot(innerS, innerZ);
        if (toS > 0 && toZ > 0)
        {
            MakeTransposeVanishOn([.. z.Zip(innerZ, (u, v) => u - 2 * toZ / both * v)]);
            MakeMap(DrawVariables(), [.. s.Zip(innerS, (u, v) => u - 2 * toS / both * v)]);
        }

        MakeDependent();
        var q = Transposed(z).Select(value => -value).ToArray();
        return (Build(q, x, s), Dot(q, x));
    }

    /// <summary>A'z = 0 and b'z = −1 for some z inside the dual cone, while the dual is feasible.</summary>
    public ConicProblem Infeasible()
    {
        var (s, z) = Draw(PlantedCones.Interior);
        MakeDependent();
        MakeTransposeVanishOn(z);
        var push = (Dot(s, z) + 1) / Dot(z, z);
        return Build([.. Transposed(Draw(PlantedCones.Interior).Z).Select(value => -value)], DrawVariables(), [.. s.Zip(z, (u, v) => u - push * v)]);
    }

    /// <summary>A·d + s = 0 and q'd = −1 for some s inside the cone, while the program is feasible.</summary>
    public ConicProblem Unbounded()
    {
        double[] d = DrawVariables(), q = DrawVariables();
        MakeDependent();
        MakeMap(d, [.. Draw(PlantedCones.Interior).S.Select(value => -value)]);
        var push = (Dot(q, d) + 1) / Dot(d, d);
        return Build([.. q.Zip(d, (u, v) => u - push * v)], DrawVariables(), Draw(PlantedCones.Interior).S);
    }

    /// <summary>The same program in other units: each variable and each row, as far as its cone allows, times up to 10^±(orders/2).</summary>
    public ConicProblem Rescale(ConicProblem problem, double orders)
    {
        double Factor() => Math.Pow(10, orders / 2 * _random.Signed());
        var columns = Enumerable.Range(0, _variables).Select(_ => Factor()).ToArray();
        var rows = _cones.SelectMany(cone =>
        {
            var d = Enumerable.Range(0, cone.Size).Select(_ => Factor()).ToArray();
            return cone.Kind switch
            {
                ConeKind.SecondOrder => d.Select(_ => d[0]),
                ConeKind.Semidefinite => d.SelectMany((dj, j) => d.Take(j + 1).Select(di => Math.Sqrt(di * dj))),
                _ => d,
            };
        }).ToArray();
        var a = Compress([.. _a.Select((row, i) => row.Select((value, j) => value * rows[i] * columns[j]).ToArray())], _variables);
        return new([.. problem.Q.ToArray().Zip(columns, (u, v) => u * v)], a, [.. problem.B.ToArray().Zip(rows, (u, v) => u * v)], _cones);
    }

    private Cone[] DrawCones(Shape shape)
    {
        IEnumerable<Cone> Some(int count, int firstKind, int largest) =>
            Enumerable.Range(0, count).Select(_ => (ConeKind)_random.Next(firstKind, 4)).Select(kind => new Cone(kind, _random.Next(kind == ConeKind.Zero ? 3 : largest + 1)));
        return shape switch
        {
            Shape.Mixed => [.. Some(_random.Next(1, 8), 0, 9), Cone.Semidefinite(_random.Next(2, 9))],
            Shape.ManyBlocks => [.. Some(_random.Next(30, 70), 1, _random.Next(3, 14)), .. Some(8, 0, 3)],
            Shape.LargeBlocks => [Cone.Semidefinite(_random.Next(11, 42)), .. Some(2, 0, 20)],
            Shape.Linear => [Cone.Nonnegative(_random.Next(100, 400)), Cone.Zero(_random.Next(3))],
            _ => [Cone.Zero(4), .. Some(_random.Next(1, 6), 1, 7), Cone.Semidefinite(_random.Next(2, 7))],
        };
    }

    private IEnumerable<double[]> DrawRows(Cone cone, Shape shape)
    {
        var own = _random.Next(_variables);
        var density = shape == Shape.LargeBlocks ? Math.Pow(10, -2 * _random.NextDouble()) : 0.5;
        bool Touches(int variable) => shape != Shape.ManyBlocks || variable < 3 || Math.Abs(variable - own) < 4;
        return Enumerable.Range(0, cone.Rows).Select(_ =>
            Enumerable.Range(0, _variables).Select(variable => Touches(variable) && _random.NextDouble() < density ? _random.Signed() : 0).ToArray());
    }

    private (double[] S, double[] Z) Draw(Func<Cone, Random, (double[] S, double[] Z)> draw)
    {
        var pairs = _cones.Select(cone => draw(cone, _random)).ToList();
        return ([.. pairs.SelectMany(pair => pair.S)], [.. pairs.SelectMany(pair => pair.Z)]);
    }

    private double[] DrawVariables() => [.. Enumerable.Range(0, _variables).Select(_ => _random.Signed())];

    private double[] Transposed(double[] z) => [.. Enumerable.Range(0, _variables).Select(column => Dot(_a.Select(row => row[column]), z))];

    private void MakeDependent()
    {
        if (_isDegenerate)
        {
            _a[1] = [.. _a[0].Select(value => 3 * value)];
            _a[3] = [.. _a[0].Zip(_a[2], (u, v) => u - v)];
            foreach (var row in _a)
            {
                (row[0], row[1]) = (0, row[2] - 2 * row[3]);
            }
        }
    }

    /// <summary>Changes the nonzeros of each column so that A'z = 0.</summary>
    private void MakeTransposeVanishOn(double[] z)
    {
        var products = Transposed(z);
        for (var column = 0; column < _variables; column++)
        {
            var rows = Enumerable.Range(0, z.Length).Where(row => _a[row][column] != 0).ToList();
            var squares = rows.Sum(row => z[row] * z[row]);
            rows.ForEach(row => _a[row][column] = rows.Count == 1 ? 0 : _a[row][column] - products[column] * z[row] / squares);
        }
    }

    /// <summary>Changes the last column so that A·d = image, after setting the last entry of d to 1.</summary>
    private void MakeMap(double[] d, double[] image)
    {
        d[^1] = 1;
        for (var row = 0; row < image.Length; row++)
        {
            _a[row][^1] = image[row] - Dot(_a[row][..^1], d);
        }
    }

    private ConicProblem Build(double[] q, double[] x, double[] s) =>
        new(q, Compress(_a, _variables), [.. _a.Zip(s, (row, slack) => Dot(row, x) + slack)], _cones);
}
