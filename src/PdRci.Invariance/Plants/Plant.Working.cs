namespace PdRci.Invariance;

// The plants that searches and baselines work on: about the centre, with limits Hx·x + Hu·u ≤ 1 and |Gw| ≤ 1.
public sealed partial class Plant
{
    /// <summary>The share of its terms below which a drift is their round-off.</summary>
    internal const double Resting = 1e-11;

    private Plant? free, mirrored;
    private Lazy<int?>? unlimited;

    /// <summary>A plant straight from its matrices, with no checks, for changes of coordinates.</summary>
    internal Plant(
        PerVertex<Matrix<double>> A, PerVertex<Matrix<double>> B, PerVertex<Matrix<double>> E, PerVertex<Matrix<double>> C, PerVertex<Matrix<double>> D,
        Matrix<double> Hx, Matrix<double> Hu, Matrix<double> G, double? gamma, PerVertex<Vector<double>>? offset = null)
    {
        (this.A, this.B, this.E, this.C, this.D, this.Hx, this.Hu, this.G) = (A, B, E, C, D, Hx, Hu, G);
        (StateNames, InputNames) = (DiscreteModel.Numbered("x", StateCount), DiscreteModel.Numbered("u", InputCount));
        Centre = (Vector<double>.Build.Dense(StateCount), Vector<double>.Build.Dense(InputCount));
        (Offset, Leaders) = (offset ?? A.Map(_ => Centre.X), [.. Enumerable.Range(0, A.Count)]);
        Definition = new() { A = A, B = B, Hx = Hx, Hu = Hu, Gamma = gamma };
        Definition = G.ColumnCount > 0 ? Definition with { E = E, G = G } : Definition;
        Model = Definition = gamma is null ? Definition : Definition with { C = C, D = D };
    }

    /// <summary>Whether rows, of its limits and of its sets, are one-sided. Otherwise each stands for its mirror image too, and there are no offsets.</summary>
    internal bool IsFree { get; private init; }

    /// <summary>Whether some vertex moves the centre even without a disturbance.</summary>
    internal bool Drifts { get; private init; }

    /// <summary>Whether a set that is symmetric about the centre gives anything away.</summary>
    internal bool IsLopsided => !HasSymmetricLimits || Centred(isFree: true).Offset.Any(own => own.L1Norm() > 0);

    /// <summary>Whether its sets are one-sided unless a shape is asked for. A plant that the first release took keeps its symmetric ones.</summary>
    internal bool PrefersFree => !IsInFirstForm && IsLopsided;

    /// <summary>For a working plant, a state that its limits leave unbounded.</summary>
    internal int? UnlimitedState => (unlimited ??= new(() => Matrices.FreeColumn(Hx.Beside(Hu), StateCount) ?? (IsFree ? OpenState() : null))).Value;

    /// <summary>The user's plant as a working plant. One without inputs gets an idle one, so that no matrix is empty.</summary>
    internal Plant Centred(bool isFree) => isFree ? free ??= AboutCentre() : Centred(isFree: true).Mirrored();

    /// <summary>The tighter side of each limit counts for both, and the offsets become a disturbance.</summary>
    internal Plant Mirrored()
    {
        if (!IsFree || mirrored is not null)
        {
            return mirrored ?? this;
        }

        var limits = Matrices.FromRows(Matrices.WithoutMirrors(Hx.Beside(Hu)), StateCount + InputCount);
        var hasOffsets = Offset.Any(own => own.L1Norm() > 0);
        var pushes = hasOffsets ? PerVertex.Of(VertexCount, k => E[k].Beside(Offset[k].ToColumnMatrix())) : E;
        var bounds = hasOffsets ? Matrix<double>.Build.Dense(G.RowCount + 1, G.ColumnCount + 1, (i, j) => i < G.RowCount && j < G.ColumnCount ? G[i, j] : i == G.RowCount && j == G.ColumnCount ? 1 : 0) : G;
        return mirrored = new(A, B, pushes, C, D, limits.Columns(0, StateCount), limits.Columns(StateCount, InputCount), bounds, Gamma) { Leaders = Leaders };
    }

    /// <summary>This working plant with some of its parts replaced.</summary>
    internal Plant With(
        PerVertex<Matrix<double>>? A = null, PerVertex<Matrix<double>>? B = null, PerVertex<Matrix<double>>? E = null, PerVertex<Matrix<double>>? C = null, PerVertex<Matrix<double>>? D = null,
        PerVertex<Vector<double>>? offset = null, Matrix<double>? Hx = null, Matrix<double>? Hu = null, Matrix<double>? G = null, double? gamma = null, int[]? leaders = null) =>
        new(A ?? this.A, B ?? this.B, E ?? this.E, C ?? this.C, D ?? this.D, Hx ?? this.Hx, Hu ?? this.Hu, G ?? this.G, gamma ?? Gamma, offset ?? Offset)
        {
            Leaders = leaders ?? Leaders,
            IsFree = IsFree,
            Drifts = Drifts,
        };

    /// <summary>The set that rows describe in a working plant.</summary>
    internal Polytope SetOf(Matrix<double> F) => IsFree ? Polytope.FromInequalities(F, Vector<double>.Build.Dense(F.RowCount, 1)) : Polytope.Symmetric(F);

    /// <summary>Rows for the set |Fx| ≤ 1.</summary>
    internal Matrix<double> BothSides(Matrix<double> F) => IsFree ? F.Stack(-F) : F;

    /// <summary>A set about the centre, on the states themselves.</summary>
    internal Polytope Placed(Polytope set) => Centre.X.L1Norm() == 0 ? set : Polytope.FromInequalities(set.A, set.B + set.A.Times(Centre.X));

    private Plant AboutCentre()
    {
        Matrix<double> Driven(Matrix<double> matrix) => InputCount > 0 ? matrix : Lmi.Zeros(matrix.RowCount, 1);
        Vector<double> Drift(int k)
        {
            var (x, u, w) = (Centre.X, Centre.U, Disturbance.Calm);
            var terms = A[k].Beside(B[k]).Beside(E[k]).Beside(Offset[k].ToColumnMatrix()).Beside(-x.ToColumnMatrix());
            var point = Vector<double>.Build.Dense([.. x, .. u, .. w, 1, 1]);
            return (terms * point).Map2((drift, size) => Math.Abs(drift) <= Resting / 2 * size ? 0 : drift, terms.PointwiseAbs() * point.PointwiseAbs(), Zeros.Include);
        }

        var drifts = PerVertex.Of(VertexCount, Drift);
        var offsets = PerVertex.Of(VertexCount, k => drifts[k] + E[k].Times(Disturbance.Middle - Disturbance.Calm));
        return new(A, B.Map(Driven), E, C, D.Map(Driven), Hx, Driven(Hu), G, Gamma, offsets) { Leaders = Leaders, IsFree = true, Drifts = drifts.Any(drift => drift.L1Norm() > 0) };
    }

    /// <summary>A state that is unbounded on one side.</summary>
    private int? OpenState()
    {
        var rows = Limits.A.ToRowArrays();
        bool IsLimited(int j, int side) => rows.Any(row => side * row[j] > 0 && row.Count(entry => entry != 0) == 1)
            || double.IsFinite(Limits.Support(Array.ConvertAll(SimplexGrid.Corner(Limits.Dimension, j), entry => side * entry)));
        return Enumerable.Range(0, StateCount).Where(j => !IsLimited(j, 1) || !IsLimited(j, -1)).Cast<int?>().FirstOrDefault();
    }
}
