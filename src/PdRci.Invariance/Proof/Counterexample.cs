namespace PdRci.Invariance;

/// <summary>One step that breaks a claim. It was evaluated exactly, on the doubles given here.</summary>
public sealed class Counterexample
{
    private readonly string claim;
    private readonly ParameterBox? box;

    internal Counterexample(Vector<double> state, Vector<double> xi, Vector<double> disturbance, string claim, ParameterBox? box) =>
        (State, Xi, Disturbance, this.claim, this.box) = (state, xi, disturbance, claim, box);

    /// <summary>A state of the set.</summary>
    public Vector<double> State { get; }

    /// <summary>The weights of the plant's vertices.</summary>
    public Vector<double> Xi { get; }

    /// <summary>A disturbance within its bounds.</summary>
    public Vector<double> Disturbance { get; }

    /// <inheritdoc/>
    public override string ToString()
    {
        static string List(IEnumerable<double> values) => $"({string.Join(", ", values.Select(value => (value + 0.0).ToString("R", System.Globalization.CultureInfo.InvariantCulture)))})";
        var parameters = box is null ? $"ξ = {List(Xi)}" : $"({string.Join(", ", box.Parameters.Select(parameter => parameter.Name))}) = {List(box.Values([.. Xi]))}";
        return $"From x = {List(State)} with {parameters}{(Disturbance.Count == 0 ? "" : $" and w = {List(Disturbance)}")}, the loop {claim}.";
    }
}
