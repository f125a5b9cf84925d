namespace PdRci.Modeling;

/// <summary>What the coordinates of a simplex stand for.</summary>
internal enum Role
{
    /// <summary>A parameter that is free of all others.</summary>
    Value,

    /// <summary>A parameter one step later, within the rate of its origin.</summary>
    NearValue,

    /// <summary>The weights of the corners of the pairs (ξ, ξ⁺).</summary>
    Steps,

    /// <summary>The weights of the corners of a bounded rate.</summary>
    Rate,

    /// <summary>Directions in which a parameter may move at any speed.</summary>
    AnyRate,

    /// <summary>The number i, which sums, products and blocks can carry as they do a parameter.</summary>
    ImaginaryUnit,
}
