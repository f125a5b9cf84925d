namespace PdRci.Invariance;

/// <summary>A polytope Ax ≤ b with its controller.</summary>
public sealed class PolytopeSet : SafeSet
{
    /// <summary>Makes a set from its parts.</summary>
    /// <param name="polytope">The states.</param>
    /// <param name="gain">The controller.</param>
    /// <param name="centre">A point inside. Without it, it is 0 if that lies inside.</param>
    /// <param name="costMatrices">One Q for each vertex, if there is a cost bound.</param>
    /// <exception cref="InvalidInputException">The sizes disagree.</exception>
    public PolytopeSet(Polytope polytope, GainController gain, Vector<double>? centre = null, PerVertex<Matrix<double>>? costMatrices = null)
        : base(centre ?? Inner(polytope), gain, costMatrices) => Polytope = Centre.Count == polytope.Dimension
            ? polytope
            : throw PlantChecks.Fault("set", $"The set has {polytope.Dimension} states, but its centre has {Centre.Count}. Give one entry for each state.");

    /// <param name="slices">The set in the paper's form.</param>
    /// <param name="stated">Rows that stand beside the slices in a file, and so are a claim of their own.</param>
    internal PolytopeSet(ScheduledSet slices, Polytope? stated = null)
        : this(stated ?? slices.Intersection, new(slices.K), Vector<double>.Build.Dense(slices.W.RowCount), slices.Q)
    {
        Slices = slices;
        IsStatedApart = stated is not null && !(slices.W.Equals(Lmi.Eye(slices.W.RowCount)) && stated.A.Equals(slices.Intersection.A) && stated.B.Equals(slices.Intersection.B));
    }

    /// <summary>The states. With slices, it is their intersection.</summary>
    public Polytope Polytope { get; }

    /// <summary>The same set in the paper's form, if it has that.</summary>
    public ScheduledSet? Slices { get; }

    /// <summary>The law, if the set is kept by vertex control and not by its gain alone.</summary>
    public VertexController? VertexControl { get; internal init; }

    /// <summary>Whether the rows of <see cref="Polytope"/> are a claim beside that of the slices, whose rounded images they are.</summary>
    internal bool IsStatedApart { get; }

    internal Cells Cells => field ??= new(this);

    internal override Matrix<double> Normals => field ??= Matrices.RowsOver(Polytope.A, Polytope.B - (Polytope.A * Centre));

    internal override int Facets => !Polytope.HasExactVolume ? Polytope.NeededRows(CancellationToken.None).Count : Polytope.IsBounded ? Polytope.Facets.Count : 0;

    internal override bool IsFinite => base.IsFinite && (Slices is null || Slices.P.Append(Slices.W).All(Matrices.IsFinite))
        && (VertexControl?.Inputs.Append(VertexControl.Corners).All(Matrices.IsFinite) ?? true);

    /// <inheritdoc/>
    public override VolumeEstimate Measure(CancellationToken cancellationToken = default) => Polytope.Measure(cancellationToken);

    internal override Vector<double> Law(Vector<double> x, double[] xi) => VertexControl?.Input(this, x, xi) ?? Gain.Input(x, xi);

    internal override double Gauge(Vector<double> x) => Normals.RowCount == 0 ? 0 : (Normals * (x - Centre)).Maximum();

    internal override Vector<double> Farthest(Vector<double> direction) => Polytope.Farthest([.. direction]);

    internal override SafeSet At(double[] xi) => Slices is { IsParameterIndependent: false } ? new PolytopeSet(Slices.Slice(xi), Gain, Centre) : this;

    /// <summary>Slices with their rows beside them. Equal slices take those very rows, so that there is only one claim.</summary>
    internal static PolytopeSet Stated(ScheduledSet slices)
    {
        slices = slices is { IsParameterIndependent: true, F: { } F } ? new(F, Lmi.Eye(slices.W.RowCount), slices.K, slices.Q) : slices;
        return new(slices, slices.Intersection);
    }

    private static Vector<double> Inner(Polytope polytope) =>
        Vector<double>.Build.Dense((polytope.B.All(bound => bound > 0) ? null : polytope.InnerPoint()) ?? new double[polytope.Dimension]);
}
