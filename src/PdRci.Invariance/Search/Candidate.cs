namespace PdRci.Invariance;

/// <summary>A design in its frame, on its way through the steps of a method. It need not be invariant.</summary>
internal sealed record Candidate(Frame Frame, Design Design)
{
    /// <summary>Set while the paper's stages can go on from here.</summary>
    public Iterate? Iterate { get; init; }

    /// <summary>Set on a start that came from an invariant ellipsoid: that ellipsoid's volume.</summary>
    public double? EllipsoidVolume { get; init; }

    /// <summary>The arithmetic that refinement has spent on getting here.</summary>
    public long Work { get; init; }

    public bool IsStart => EllipsoidVolume is not null;

    /// <summary>Whether it has the matrices that a cost bound needs, if there is one.</summary>
    public bool CoversCost => Frame.Plant.Gamma is null || Design.Q is not null;

    /// <summary>A gain with the frame's unit cube in place of a set.</summary>
    public static Candidate OfGain(Frame frame, PerVertex<Matrix<double>> K) => new(frame, Design.Common(frame.Plant.BothSides(Lmi.Eye(frame.Plant.StateCount)), K, Q: null));
}
