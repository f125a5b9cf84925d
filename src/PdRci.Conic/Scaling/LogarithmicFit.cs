using System.Buffers;

namespace PdRci.Conic.Scaling;

/// <summary>Curtis and Reid's scaling, as a congruence: the exponents that minimise Σ w·(log₂|Fⱼ[i,i′]| + dᵢ + dᵢ′ + cⱼ)².</summary>
/// <remarks>
/// The unknowns are a c for each column of [A b], and a d for each node of a cone (<see cref="Units.NodesOf"/>) and for
/// the objective. A change of units only shifts the minimiser, and so leaves the scaled data as they were.
/// </remarks>
internal sealed unsafe class LogarithmicFit
{
    /// <summary>A scaled coefficient below 2⁻⁴ may be round-off where a zero belongs, and counts the less the smaller it is.</summary>
    private const double Small = -4;

    /// <summary>Costs say little of the variables' sizes. They count just enough to settle what the constraints leave free.</summary>
    private const double CostWeight = 1.0 / 16;

    /// <summary>In bits: the mean pull on an exponent that ends a fit, and the move of a coefficient that calls for new weights.</summary>
    private const double Settled = 0.02, Moved = 1;
    private const int MostFits = 10, MostSteps = 500;

    private readonly (int First, int Second)[] _nodesOf;
    private readonly Coefficient[] _coefficients;
    private readonly int _count, _firstCost, _unknowns;
    private readonly double[] _exponents, _shift, _pull, _diagonal, _direction, _image;

    private LogarithmicFit(ConicProblem problem)
    {
        var a = problem.A;
        _nodesOf = NumberNodes(problem, firstNode: a.Columns + 1, out var objective);
        _unknowns = objective + 1;
        _coefficients = ArrayPool<Coefficient>.Shared.Rent(a.Values.Length + a.Rows + a.Columns);
        _firstCost = _count = CollectConstraints(problem);
        for (var column = 0; column < a.Columns; column++)
        {
            Collect(ref _count, (objective, objective), column, problem.Q[column], CostWeight);
        }

        double[] Vector() => new double[Padded(_unknowns)];
        (_exponents, _shift, _pull, _diagonal, _direction, _image) = (Vector(), Vector(), Vector(), Vector(), Vector(), Vector());
    }

    public static (double[] Rows, double[] Columns) Factors(ConicProblem problem)
    {
        var fit = new LogarithmicFit(problem);
        for (var round = 0; round < MostFits; round++)
        {
            fit.Minimise();
            if (!fit.Reweigh(isFirst: round == 0))
            {
                break;
            }
        }

        ArrayPool<Coefficient>.Shared.Return(fit._coefficients);
        return fit.Powers(problem.A.Columns);
    }

    /// <summary>A row's factor is the product of those of two nodes.</summary>
    [MethodImpl(Kernel)]
    private static (int, int)[] NumberNodes(ConicProblem problem, int firstNode, out int next)
    {
        var nodes = new (int, int)[problem.B.Length];
        var (row, node) = (0, firstNode);
        foreach (var cone in problem.Cones)
        {
            for (var j = 0; j < cone.Size; j++)
            {
                for (var i = cone.Kind == ConeKind.Semidefinite ? 0 : j; i <= j; i++)
                {
                    var (first, second) = Units.NodesOf(cone.Kind, (i, j));
                    nodes[row++] = (node + first, node + second);
                }
            }

            node += Units.NodesOf(cone.Kind, (cone.Size - 1, cone.Size - 1)).Second + 1;
        }

        next = node;
        return nodes;
    }

    /// <summary>To within 0.01, which is ample, and far faster than the library's.</summary>
    [MethodImpl(Inline)]
    private static double Log2(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value) & long.MaxValue;
        var fraction = (bits & ((1L << 52) - 1)) * (1.0 / (1L << 52));
        return (bits >> 52) - 1023 + fraction + 0.3466 * fraction * (1 - fraction);
    }

    [MethodImpl(Kernel)]
    private int CollectConstraints(ConicProblem problem)
    {
        ReadOnlySpan<int> starts = problem.A.ColumnStarts, rows = problem.A.RowIndices;
        ReadOnlySpan<double> values = problem.A.Values, b = problem.B;
        var (count, columns) = (0, problem.A.Columns);
        for (var column = 0; column < columns; column++)
        {
            for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++)
            {
                Collect(ref count, _nodesOf[rows[entry]], column, values[entry], 1);
            }
        }

        for (var row = 0; row < b.Length; row++)
        {
            Collect(ref count, _nodesOf[row], columns, b[row], 1);
        }

        return count;
    }

    [MethodImpl(Inline)]
    private void Collect(ref int count, (int First, int Second) nodes, int column, double value, double weight)
    {
        if (value != 0)
        {
            _coefficients[count++] = new() { First = nodes.First, Second = nodes.Second, Column = column, Exponent = (float)Log2(value), Weight = (float)weight };
        }
    }

    /// <summary>Conjugate gradients on the normal equations, with their diagonal as preconditioner.</summary>
    [MethodImpl(Kernel)]
    private void Minimise()
    {
        fixed (double* shift = _shift, pull = _pull, inverse = _diagonal, direction = _direction, image = _image)
        {
            var n = _unknowns;
            MeasurePull(pull, inverse);
            Vectors.Clear(shift, n);
            Vectors.Clear(direction, n);
            var previous = 1.0;
            for (var step = 0; step < MostSteps; step++)
            {
                Vectors.Multiply(image, pull, inverse, n);
                if (!(Vectors.Largest(image, image, n).Plain > Settled))
                {
                    break;
                }

                var energy = Vectors.Dot(pull, image, n);
                Vectors.Combine(direction, 1, image, energy / previous, direction, n);
                Multiply(direction, image);
                var length = energy / Vectors.Dot(direction, image, n);
                Vectors.Add(shift, length, direction, n);
                Vectors.Add(pull, -length, image, n);
                previous = energy;
            }
        }
    }

    /// <summary>The right-hand side of the normal equations, and the reciprocals of their diagonal.</summary>
    [MethodImpl(Kernel)]
    private void MeasurePull(double* pull, double* inverse)
    {
        Vectors.Clear(pull, _unknowns);
        Vectors.Clear(inverse, _unknowns);
        foreach (ref readonly var c in _coefficients.AsSpan(0, _count))
        {
            double force = c.Weight * c.Exponent, share = c.First == c.Second ? 2 * c.Weight : c.Weight;
            pull[c.First] -= force;
            pull[c.Second] -= force;
            pull[c.Column] -= force;
            inverse[c.First] += share;
            inverse[c.Second] += share;
            inverse[c.Column] += c.Weight;
        }

        for (var i = 0; i < _unknowns; i++)
        {
            inverse[i] = inverse[i] > 0 ? 1 / inverse[i] : 0;
        }
    }

    [MethodImpl(Kernel)]
    private void Multiply(double* vector, double* result)
    {
        Vectors.Clear(result, _unknowns);
        foreach (ref readonly var c in _coefficients.AsSpan(0, _count))
        {
            var force = c.Weight * (vector[c.First] + vector[c.Second] + vector[c.Column]);
            result[c.First] += force;
            result[c.Second] += force;
            result[c.Column] += force;
        }
    }

    /// <summary>Applies the last fit, and says whether the weights have changed enough for another.</summary>
    [MethodImpl(Kernel)]
    private bool Reweigh(bool isFirst)
    {
        var shift = _shift;
        var (anySmall, largestMove) = (false, 0.0);
        for (var k = 0; k < _count; k++)
        {
            ref var c = ref _coefficients[k];
            var move = shift[c.First] + shift[c.Second] + shift[c.Column];
            var exponent = c.Exponent + move;
            var isSmall = exponent < Small;
            c.Exponent = (float)exponent;
            c.Weight = (float)((k < _firstCost ? 1 : CostWeight) * (isSmall ? Small * Small / (exponent * exponent) : 1));
            anySmall |= isSmall;
            largestMove = double.MaxNative(largestMove, Math.Abs(move));
        }

        for (var i = 0; i < _unknowns; i++)
        {
            _exponents[i] += shift[i];
        }

        // The first move is the one thing here that depends on the units.
        return isFirst ? anySmall : largestMove > Moved;
    }

    [MethodImpl(Kernel)]
    private (double[] Rows, double[] Columns) Powers(int columns)
    {
        var factors = _exponents;
        for (var i = 0; i < _unknowns; i++)
        {
            factors[i] = double.Exp2(factors[i]);
        }

        var rows = new double[_nodesOf.Length];
        for (var row = 0; row < rows.Length; row++)
        {
            rows[row] = factors[_nodesOf[row].First] * factors[_nodesOf[row].Second];
        }

        return (rows, factors[..columns]);
    }

    /// <summary>A nonzero of A, b or q: its three unknowns, the log₂ of its scaled size, and its weight.</summary>
    private struct Coefficient
    {
        public int First, Second, Column;
        public float Exponent, Weight;
    }
}
