namespace PdRci.Invariance;

/// <summary>One step that breaks a claim. It was evaluated exactly, on the doubles given here.</summary>
public sealed class Counterexample
{
    private readonly string claim;

    internal Counterexample(Vector<double> state, Vector<double> xi, Vector<double> disturbance, string claim) =>
        (State, Xi, Disturbance, this.claim) = (state, xi, disturbance, claim);

    /// <summary>A state of the set.</summary>
    public Vector<double> State { get; }

    /// <summary>The weights of the plant's vertices.</summary>
    public Vector<double> Xi { get; }

    /// <summary>A disturbance within its bounds.</summary>
    public Vector<double> Disturbance { get; }

    /// <inheritdoc/>
    public override string ToString()
    {
        static string List(Vector<double> values) => $"({string.Join(", ", values.Select(value => (value + 0.0).ToString("R", System.Globalization.CultureInfo.InvariantCulture)))})";
        return $"From x = {List(State)} with ξ = {List(Xi)}{(Disturbance.Count == 0 ? "" : $" and w = {List(Disturbance)}")}, the loop {claim}.";
    }
}
