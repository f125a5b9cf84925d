using System.Globalization;

namespace PdRci.Invariance;

/// <summary>How the point to work about was chosen.</summary>
internal enum PointChoice
{
    /// <summary>It is the operating point, or the origin where none is stated.</summary>
    Stated,

    /// <summary>It is the equilibrium nearest to the operating point.</summary>
    Nearest,

    /// <summary>It is the equilibrium deepest inside the limits.</summary>
    Deepest,

    /// <summary>No equilibrium lies strictly inside the limits, and it is their middle.</summary>
    NoEquilibrium,
}

/// <summary>Chooses the point z = (x, u) to work about. It lies strictly inside the limits, and is an equilibrium of all vertices, or else of their mean, where it can be.</summary>
internal sealed class WorkingPoint
{
    /// <summary>What counts as 0 beside terms of size 1.</summary>
    private const double RoundOff = 1e-10;

    private readonly Polytope limits;
    private readonly Vector<double> stated;
    private readonly int n;

    /// <summary>For each vertex, the map from (z, 1) to x⁺ − x.</summary>
    private readonly List<Matrix<double>> changes;

    private WorkingPoint(Plant plant, Vector<double> stated)
    {
        (limits, this.stated, n) = (plant.Limits, stated, plant.StateCount);

        // Euler's step keeps the equilibria of a continuous plant's mean, which the mean of its exact samples does not.
        var model = plant.Definition.IsContinuous ? DiscreteModel.Of(plant.Definition with { Discretization = Discretization.Euler }) : plant.Model;
        changes = [.. model.A.Select((A, k) => (A - Lmi.Eye(n)).Beside(model.B[k]).Beside(model.Offset![k] + (model.E ?? plant.E)[k].Times(plant.Disturbance.Calm.ToColumnMatrix())))];
    }

    /// <summary>The size of each coordinate, by its own bounds, or else by the rows that it is in.</summary>
    private Vector<double> Units => field ??= Vector<double>.Build.Dense(stated.Count, j => limits.A.EnumerateRows().Zip(limits.B)
        .Where(limit => limit.First[j] != 0 && limit.Second != 0)
        .Select(limit => (IsOwn: limit.First.Count(entry => entry != 0) == 1, Size: Math.Abs(limit.Second / limit.First[j])))
        .DefaultIfEmpty((IsOwn: false, Size: 1)).Max().Size);

    /// <exception cref="InvalidInputException">The limits have no inside.</exception>
    public static (Vector<double> X, Vector<double> U, PointChoice Choice) Of(Plant plant)
    {
        var (x, u) = DiscreteModel.StatedPoint(plant.Definition);
        var (z, choice) = new WorkingPoint(plant, Vector<double>.Build.Dense([.. x, .. u])).Choose(isStated: plant.Definition.OperatingPoint is not null);
        return (Vector<double>.Build.Dense([.. z.Take(x.Count)]), Vector<double>.Build.Dense([.. z.Skip(x.Count)]), choice);
    }

    private (Vector<double>, PointChoice) Choose(bool isStated)
    {
        var mean = changes.Mean();
        if (IsInside(stated) && Solves(mean, stated))
        {
            return (stated, PointChoice.Stated);
        }

        // The model holds near its operating point, so the state stays there if some input can hold it.
        var keepsState = Matrix<double>.Build.Dense(n, stated.Count + 1, (i, j) => j == i ? 1 : j == stated.Count ? -stated[i] : 0);
        var all = Matrices.Stack(changes, stated.Count + 1);
        if (isStated && new[] { mean.Stack(keepsState), mean }.Select(equations => Plane(equations)?.Nearest).FirstOrDefault(z => z is not null && IsInside(z)) is { } nearest)
        {
            return (nearest, PointChoice.Nearest);
        }

        return (Deepest(all) ?? Deepest(mean)) is { } deepest
            ? (deepest, PointChoice.Deepest)
            : (Deepest(Lmi.Zeros(1, stated.Count + 1)) ?? throw PlantChecks.Fault("constraints", $"No state and input lie strictly inside all limits. Check the signs of the rows and of h, and give an equality some width."),
                PointChoice.NoEquilibrium);
    }

    private bool IsInside(Vector<double> z) =>
        limits.A.EnumerateRows().Zip(limits.B).All(limit => limit.Second - (limit.First * z) > RoundOff * (limit.First.PointwiseAbs() * z.PointwiseAbs()));

    /// <summary>The diagonal of A − I has the round-off of A.</summary>
    private static bool Solves(Matrix<double> equations, Vector<double> z)
    {
        var point = Vector<double>.Build.Dense([.. z, 1]);
        return equations.EnumerateRows().Index().All(row => Math.Abs(row.Item * point) <= (RoundOff * (row.Item.PointwiseAbs() * point.PointwiseAbs())) + (1e-14 * Math.Abs(z[row.Index % z.Count])));
    }

    /// <summary>The solution of linear equations on (z, 1) that is nearest to the stated point, with the directions that lead to the others.</summary>
    private (Vector<double> Nearest, Matrix<double> Directions)? Plane(Matrix<double> equations)
    {
        var size = stated.Count;
        var rows = Matrix<double>.Build.Dense(equations.RowCount, size, (i, j) => equations.At(i, j) * Units[j]);
        var lengths = rows.RowNorms(2).Map(length => length > 0 ? length : 1, Zeros.Include);
        var (M, miss) = (Matrices.RowsOver(rows, lengths), -(equations * Vector<double>.Build.Dense([.. stated, 1])).PointwiseDivide(lengths));
        var span = Matrices.RowSpace(M, RoundOff);
        var step = span.RowCount == 0 ? 0 * stated : M.TransposeAndMultiply(span).QR(MathNet.Numerics.LinearAlgebra.Factorization.QRMethod.Thin).Solve(miss) * span;
        var rest = Matrices.RowSpace(Lmi.Eye(size) - span.T.Times(span), tolerance: 1e-3);
        return ((M * step) - miss).LargestSize() <= 10 * RoundOff * miss.LargestSize() + 1e-14
            ? (Tidy(stated + step.PointwiseMultiply(Units)), Matrix<double>.Build.Dense(size, rest.RowCount, (i, j) => Units[i] * rest[j, i]))
            : null;
    }

    /// <summary>The analytic centre of the limits among the solutions, which no change of units moves. Null if none is strictly inside.</summary>
    private Vector<double>? Deepest(Matrix<double> equations)
    {
        if (Plane(equations) is not var (z, directions))
        {
            return null;
        }

        // Directions that no limit sees keep their stated values.
        var lengths = Vector<double>.Build.Dense(limits.B.Count, i => limits.A.Row(i).PointwiseMultiply(Units).L2Norm() is > 0 and var length ? length : 1);
        var rows = Matrices.RowsOver(limits.A.Times(directions), lengths);
        var seen = Matrices.RowSpace(rows, RoundOff);
        if (seen.RowCount > 0)
        {
            var (G, g) = (rows.TransposeAndMultiply(seen), (limits.B - (limits.A * z)).PointwiseDivide(lengths));
            G.CoerceZero(RoundOff);
            z = AnalyticCentre.Of(Polytope.FromInequalities(G, g)) is { } y ? Tidy(z + (directions * (y * seen))) : null;
        }

        return z is not null && IsInside(z) ? z : null;
    }

    /// <summary>Drops the round-off, so that 5 is not reported as 4.999999999999997.</summary>
    private Vector<double> Tidy(Vector<double> z) => z.MapIndexed(
        (j, entry) => Math.Abs(entry - stated[j]) < 1e-14 * Units[j] ? stated[j] : double.Parse(entry.ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture), Zeros.Include);
}
