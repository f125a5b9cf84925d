using PdRci.Conic;

namespace PdRci.Invariance;

/// <summary>How a set is searched for.</summary>
public enum SynthesisMethod
{
    /// <summary>A start from the largest invariant ellipsoid, the paper's stages, then refinement on the true volume.</summary>
    Auto,

    /// <summary>The paper's two stages, for a fixed number of steps.</summary>
    Paper,
}

/// <summary>The kind of set that is searched for.</summary>
public enum SetShape
{
    /// <summary>A polytope that is symmetric about the point that it lies around: the paper's form.</summary>
    Symmetric,

    /// <summary>An ellipsoid, which is smaller but can be found for the largest plants.</summary>
    Ellipsoid,

    /// <summary>A polytope with one-sided rows, which follows limits that are not symmetric.</summary>
    Free,
}

/// <summary>The kind of controller that is searched for.</summary>
public enum ControllerKind
{
    /// <summary>A gain, which is linear in the state.</summary>
    Gain,

    /// <summary>A <see cref="VertexController"/>, whose set can grow to the ceiling. It takes up to 6 states.</summary>
    Vertex,
}

/// <summary>Which volume is made large.</summary>
public enum VolumeAim
{
    /// <summary>That of the states that lie in every slice.</summary>
    Intersection,

    /// <summary>Those of the slices, on a grid of ξ.</summary>
    Slices,
}

/// <summary>Where stage 2 puts the points that it draws the set towards.</summary>
public enum SamplePlacement
{
    /// <summary>At the corners of a box around the state limits.</summary>
    Corners,

    /// <summary>Along the boundary of that box.</summary>
    Boundary,
}

/// <summary>The settings of a synthesis. The defaults need no tuning.</summary>
public sealed record SynthesisOptions
{
    /// <summary>How the set is searched for.</summary>
    public SynthesisMethod Method { get; init; } = SynthesisMethod.Auto;

    /// <summary>A method of your own, in place of <see cref="Method"/>.</summary>
    public SearchStep? Steps { get; init; }

    /// <summary>The kind of set. Null lets the method choose.</summary>
    public SetShape? Shape { get; init; }

    /// <summary>The kind of controller.</summary>
    public ControllerKind Controller { get; init; }

    /// <summary>A gain to keep, for all vertices or for each, such as <see cref="Baselines.LqrGain"/>. The result is its maximal invariant set.</summary>
    public PerVertex<Matrix<double>>? Gain { get; init; }

    /// <summary>The successors of the set must lie in this multiple of it, above 0 and at most 1. Null asks for invariance alone.</summary>
    public double? Decay { get; init; }

    /// <summary>The most facets of a slice, which is twice the number of rows of P. Null lets the method choose.</summary>
    public int? Facets { get; init; }

    /// <summary>The order of Pólya's relaxation. A higher one is less conservative and slower.</summary>
    public int PolyaOrder { get; init; }

    /// <summary>The most steps of stage 1, which finds W and the gain for a fixed P.</summary>
    public int Stage1Steps { get; init; } = 10;

    /// <summary>The most steps of stage 2, which finds P and the gain for a fixed W.</summary>
    public int Stage2Steps { get; init; } = 60;

    /// <summary>The P to start from, with one column for each state. Null lets the method choose.</summary>
    public Matrix<double>? StartingRows { get; init; }

    /// <summary>Where stage 2 puts its sample points.</summary>
    public SamplePlacement Samples { get; init; }

    /// <summary>Which volume is made large. Null is the method's default.</summary>
    public VolumeAim? Aim { get; init; }

    /// <summary>The divisions of the simplex on which slices are aimed at; 1 gives its vertices.</summary>
    public int Grid { get; init; } = 1;

    /// <summary>Whether all slices must be the same.</summary>
    public bool ParameterIndependent { get; init; }

    /// <summary>Whether the gain must be the same for all ξ, as when ξ is not measured.</summary>
    public bool FixedGain { get; init; }

    /// <summary>Whether to grow the result to the maximal invariant set of its gain, whatever the number of facets.</summary>
    public bool Grow { get; init; }

    /// <summary>The seed of the random starts.</summary>
    public int Seed { get; init; }

    /// <summary>The number of starts of the refinement. Null chooses by the size of the plant.</summary>
    public int? Starts { get; init; }

    /// <summary>The time after which the best verified set so far is returned. Null sets no limit.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The most threads to use. Null uses every core. The result does not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>The back end. Null is the built-in solver.</summary>
    public IConicSolver? Solver { get; init; }

    /// <summary>Whether a result under these options can be written in format 1.</summary>
    internal bool FitFormat1 => Shape is null && Gain is null && Decay is null && Controller == ControllerKind.Gain;
}
