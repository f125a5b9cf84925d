namespace PdRci.Invariance;

/// <summary>
/// A set of states with the controller that is to keep them in it: a <see cref="PolytopeSet"/> or an <see cref="EllipsoidSet"/>.
/// Only <see cref="Verifier"/> says whether it does.
/// </summary>
public abstract class SafeSet
{
    /// <summary>The share by which a state may lie outside and count as inside.</summary>
    internal const double RoundOff = 1e-12;

    private protected SafeSet(Vector<double> centre, GainController gain, PerVertex<Matrix<double>>? costMatrices)
    {
        (Centre, Gain, CostMatrices) = (centre.Clone(), gain, costMatrices?.Map(Matrices.Copy));
        var n = centre.Count;
        if (gain.K[0].ColumnCount != n || (costMatrices is not null && (costMatrices.Count != gain.K.Count || costMatrices.Any(Q => Q.Size() != $"{n}×{n}"))))
        {
            throw PlantChecks.Fault("controller", $"The set has {n} states, but its K or Q has not. Give each a column for each state, and one of each for every vertex.");
        }
    }

    /// <summary>The point inside about which the set is scaled, for a decay and for the ratios.</summary>
    public Vector<double> Centre { get; }

    /// <summary>The gain. Under vertex control, it acts only near the centre.</summary>
    public GainController Gain { get; }

    /// <summary>With a cost bound, the matrices for which xᵀQ(ξ)⁻¹x bounds the cost from x.</summary>
    public PerVertex<Matrix<double>>? CostMatrices { get; }

    /// <summary>Rows f with f·(x − centre) ≤ 1 on the set, among which are all of a polytope's.</summary>
    internal abstract Matrix<double> Normals { get; }

    internal virtual int Facets => 0;

    internal virtual bool IsFinite => Centre.All(double.IsFinite) && Gain.K.Concat(CostMatrices ?? Gain.K).All(Matrices.IsFinite) && Gain.Offset.All(own => own.All(double.IsFinite));

    /// <summary>Whether a state lies in the set, to round-off.</summary>
    public bool Contains(Vector<double> x) => Gauge(x) <= 1 + RoundOff;

    /// <summary>The controller's input.</summary>
    /// <param name="x">The state.</param>
    /// <param name="xi">One weight for each vertex: none negative, with sum 1. <see cref="Plant.Xi"/> gives them for named parameters.</param>
    public Vector<double> Input(Vector<double> x, IEnumerable<double> xi) => Law(x, SimplexGrid.Checked(xi, Gain.K.Count));

    /// <summary>The volume: exact, with an error of 0, where that is cheap, and otherwise a seeded estimate.</summary>
    public abstract VolumeEstimate Measure(CancellationToken cancellationToken = default);

    internal virtual Vector<double> Law(Vector<double> x, double[] xi) => Gain.Input(x, xi);

    /// <summary>The least multiple of the set that holds a state.</summary>
    internal abstract double Gauge(Vector<double> x);

    /// <summary>A state of the set at which direction·x is largest.</summary>
    internal abstract Vector<double> Farthest(Vector<double> direction);

    /// <summary>A state that round-off may have put outside, drawn back onto the boundary.</summary>
    internal Vector<double> Inside(Vector<double> x) => Centre + ((x - Centre) / Math.Max(1, Gauge(x)));

    /// <summary>The slice at ξ, which is the set itself unless its slices differ.</summary>
    internal virtual SafeSet At(double[] xi) => this;
}
