namespace PdRci.Invariance;

/// <summary>How a synthesis ended: a <see cref="SynthesisResult"/>, <see cref="NoSetExists"/> or <see cref="NoSetFound"/>.</summary>
public abstract class SynthesisOutcome
{
    private protected SynthesisOutcome()
    {
    }
}

/// <summary>It is proved that no controller has an invariant set.</summary>
public sealed class NoSetExists : SynthesisOutcome
{
    internal NoSetExists(string reason) => Reason = reason;

    /// <summary>What proves it.</summary>
    public string Reason { get; }

    /// <inheritdoc/>
    public override string ToString() => $"No invariant set exists. {Reason}";
}

/// <summary>The search found no set, although one may exist.</summary>
public sealed class NoSetFound : SynthesisOutcome
{
    internal NoSetFound(string reason) => Reason = reason;

    /// <summary>Where the search stopped, and what to try.</summary>
    public string Reason { get; }

    /// <inheritdoc/>
    public override string ToString() => $"No invariant set was found. {Reason}";
}
