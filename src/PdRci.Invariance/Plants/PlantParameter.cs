namespace PdRci.Invariance;

/// <summary>A parameter that may jump anywhere in its range at each step.</summary>
/// <param name="Name">What formulas and reports call it.</param>
/// <param name="Min">Its least value.</param>
/// <param name="Max">Its largest value.</param>
/// <param name="Measured">Whether the controller may depend on it.</param>
public sealed record PlantParameter(string Name, double Min, double Max, bool Measured = true)
{
    internal const string Restating = "Give that term a parameter of its own, with the range that the term has, such as r from 0.05 to 0.1 for 1/v with v from 10 to 20.";

    /// <summary>A matrix at the corners of the parameters' box: <see cref="Min"/> first, with the first parameter changing slowest.</summary>
    /// <param name="parameters">The parameters.</param>
    /// <param name="matrix">The matrix for one value of each. Its entries must have degree at most 1 in each parameter.</param>
    /// <exception cref="InvalidInputException">A trial inside the box shows that the corners do not give the matrix there.</exception>
    public static PerVertex<Matrix<double>> AtCorners(IReadOnlyList<PlantParameter> parameters, Func<double[], Matrix<double>> matrix)
    {
        PlantChecks.CheckParameters(parameters);
        var box = new ParameterBox(parameters);
        var corners = PerVertex.Of(box.CornerCount, k => matrix(box.Corner(k)));
        var sizes = corners.Select(corner => corner.PointwiseAbs()).Aggregate((a, b) => a.PointwiseMaximum(b));
        foreach (var (i, parameter) in parameters.Index())
        {
            // The others stay off their ends, where a factor of the offending term could be 0.
            double[] At(double share) => [.. parameters.Select((other, j) => other.At(j == i ? share : 1 / (j + Math.E)))];
            var bend = matrix(At(0.375)) - (0.625 * matrix(At(0))) - (0.375 * matrix(At(1)));
            if (bend.EnumerateIndexed().FirstOrDefault(entry => !(Math.Abs(entry.Item3) <= 1e-10 * sizes[entry.Item1, entry.Item2]), (-1, 0, 0)) is ( >= 0 and var row, var column, _))
            {
                throw new InvalidInputException($"Entry ({row + 1}, {column + 1}) is not of degree 1 in {parameter.Name}, so the corners do not cover it. {Restating}");
            }
        }

        return corners;
    }

    internal double At(double share) => ((1 - share) * Min) + (share * Max);
}
