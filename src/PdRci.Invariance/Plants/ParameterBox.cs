namespace PdRci.Invariance;

/// <summary>Named parameters as weights ξ of their box's corners. The products of their shares reproduce every entry of degree 1 in each.</summary>
internal sealed class ParameterBox(IReadOnlyList<PlantParameter> parameters)
{
    /// <summary>The share of its size by which a value may pass its range, as a computed one does.</summary>
    public const double RoundOff = 1e-12;

    public IReadOnlyList<PlantParameter> Parameters => parameters;

    public int CornerCount => 1 << parameters.Count;

    public double[] Corner(int k) => [.. parameters.Select((parameter, i) => IsHigh(k, i) ? parameter.Max : parameter.Min)];

    /// <summary>The first corner that differs from this one only in parameters that are not measured.</summary>
    public int Leader(int k) => Enumerable.Range(0, parameters.Count).Where(i => parameters[i].Measured && IsHigh(k, i)).Sum(Bit);

    /// <summary>ξ, where each parameter has gone a share of the way through its range.</summary>
    public double[] Weights(IReadOnlyList<double> shares) =>
        [.. Enumerable.Range(0, CornerCount).Select(k => shares.Select((share, i) => IsHigh(k, i) ? share : 1 - share).Aggregate(1.0, (product, factor) => product * factor))];

    /// <summary>ξ for a value of each parameter, or of each that is measured. One that is not measured may be NaN.</summary>
    /// <exception cref="ArgumentException">The values are too few, too many or out of range.</exception>
    public double[] Xi(IReadOnlyList<double> values)
    {
        var measured = parameters.Where(parameter => parameter.Measured).ToList();
        if (values.Count != parameters.Count && values.Count != measured.Count)
        {
            throw new ArgumentException($"There are {values.Count} values. Give one for each of {string.Join(", ", parameters.Select(parameter => parameter.Name))}, or for those that are measured.", nameof(values));
        }

        double Share(PlantParameter parameter, int i)
        {
            var value = values.Count == parameters.Count ? values[i] : parameter.Measured ? values[measured.IndexOf(parameter)] : double.NaN;
            var (name, min, max, isMeasured) = parameter;
            if (!isMeasured && double.IsNaN(value))
            {
                return 0.5;
            }

            return Math.Abs(value - Math.Clamp(value, min, max)) <= RoundOff * (Math.Abs(min) + Math.Abs(max))
                ? (min == max ? 0 : Math.Clamp((value - min) / (max - min), 0, 1))
                : throw new ArgumentException(FormattableString.Invariant($"{name} = {value} is outside its range from {min} to {max}, where nothing is guaranteed."), nameof(values));
        }

        return Weights([.. parameters.Select(Share)]);
    }

    public double[] Values(IReadOnlyList<double> xi) =>
        [.. parameters.Select((parameter, i) => Math.Clamp(parameter.At(xi.Where((_, k) => IsHigh(k, i)).Sum()), parameter.Min, parameter.Max))];

    /// <summary>The ξ of a grid with so many divisions of each range.</summary>
    public IEnumerable<double[]> Grid(int divisions) => parameters
        .Aggregate<PlantParameter, IEnumerable<double[]>>([[]], (points, _) => points.SelectMany(point => Enumerable.Range(0, divisions + 1).Select(step => (double[])[.. point, (double)step / divisions])))
        .Select(Weights);

    private int Bit(int i) => 1 << (parameters.Count - 1 - i);

    private bool IsHigh(int k, int i) => (k & Bit(i)) != 0;
}
