using MathNet.Numerics.LinearAlgebra;
using static PdRci.Modeling.Lmi;
using Data = PdRci.Modeling.PerVertex<MathNet.Numerics.LinearAlgebra.Matrix<double>>;
using Unknowns = PdRci.Modeling.PerVertex<PdRci.Modeling.Affine>;

namespace PdRci.Modeling.Generators.Tests;

// Sums over lists, pieces, branches and guards.
internal static partial class VariedTemplates
{
    [LmiTemplate]
    public static Affine Markov(Vertex i, Data A_nn, Unknowns P_ns, Matrix<double> p_NN) =>
        A_nn[i].T * Sum(P_ns.Select((Pj, j) => p_NN[i, j] * Pj)) * A_nn[i] - P_ns[i];

    [LmiTemplate]
    public static Affine Ranges(Vertex i, Vertex l, Data A_nn, Unknowns P_ns, Matrix<double> p_NN)
    {
        var earlier = Enumerable.Range(0, i).Select(j =>
        {
            var weight = p_NN[i, j] / (i - j);
            return weight * A_nn[l] * P_ns[j] + P_ns[l];
        });
        return Block([[Sum(Enumerable.Range(0, P_ns.Count).Select(j => p_NN[i, j] * P_ns[j])), Star], [A_nn[l], P_ns[i] + Sum(earlier.ToList())]]);
    }

    [LmiTemplate]
    public static Affine Queries(Vertex i, Data A_nn, Unknowns P_ns, Matrix<double> p_NN) => P_ns[i]
        + Sum(from j in Enumerable.Range(0, P_ns.Count) select p_NN[i, j] * P_ns[j])
        + Sum(from j in Enumerable.Range(0, P_ns.Count)
              where j != i
              let step = P_ns[j] - P_ns[i]
              let rate = 1.0 / (j - i)
              from A in A_nn
              select (rate * He(step * A)));

    [LmiTemplate]
    public static Affine OtherLists(Vertex i, Data A_nn, Unknowns P_ns, PerVertex<Scalar> t, Matrix<double> p_NN) =>
        Sum(P_ns.Zip(p_NN.Row(i), (P, rate) => rate * P).Append(A_nn[i] * P_ns[i])) - Sum(P_ns.Where((_, j) => j != i))
        + Sum([P_ns[i], .. A_nn.SelectMany(A => P_ns.Map(P => A * P * A_nn[i]))]) + Sum(t.Select((tj, j) => p_NN[j, i] * tj)) * A_nn[i];

    [LmiTemplate]
    public static Affine PiecesInSums(Vertex k, Vertex l, Data A_nn, Unknowns P_ns, Matrix<double> p_NN) =>
        Sum(P_ns.Select((P, j) => p_NN[k, j] * Block([[P, Star], [A_nn[l] * P, Trace(Sum(A_nn.Select(A => A * P_ns[k])) + P) * Eye(P.Rows)]])));

    [LmiTemplate]
    public static Affine CallsSums(Vertex j, Vertex Pj, Data A_nn, Unknowns P_ns, Matrix<double> p_NN) =>
        Markov(Pj, A_nn, P_ns, p_NN) - 2 * Queries(j, A_nn, P_ns, p_NN.T) + OtherCounts(j, A_nn, P_ns) + Markov(0, A_nn, P_ns, p_NN);

    [LmiTemplate]
    public static Affine OtherCounts(Vertex k, Data A_nn, Unknowns P_ns) => A_nn[k].Enumerate().Sum(j => j * k) * P_ns[k];

    [LmiTemplate]
    public static Affine PoleRegion(Vertex k, Vertex l, Data A_nn, Unknowns P_ns, Matrix<double> L_mm, Matrix<double> M_mm) =>
        Kron(L_mm, P_ns[k]) + He(Kron(M_mm, A_nn[l] * P_ns[k]));

    [LmiTemplate]
    public static Affine KronOnTheRight(Vertex k, Vertex l, Data A_mn, Unknowns X_np, Affine Y_mp, Data B_qr) => Kron(A_mn[k] * X_np[k] - Y_mp + A_mn[l] * X_np[l], B_qr[l]);

    [LmiTemplate]
    public static Affine Finsler(Vertex k, Vertex l, Data A_nn, Unknowns P_ns, Unknowns F_nn, Unknowns G_nn) =>
        Block([[0, P_ns[k]], [Star, 0]]) + He(VStack(F_nn[k], G_nn[k]) * HStack(A_nn[l], -Eye(A_nn[l].RowCount)));

    [LmiTemplate]
    public static Affine NestedBlocks(Vertex k, Vertex l, Data A_nn, Unknowns P_ns, Unknowns Y_mn, Scalar t) => 2 * Block([
        [Block([[He(A_nn[l] * P_ns[k]), Star], [A_nn[k], t * I]]), Star],
        [HStack(Y_mn[k], Y_mn[l] * He(A_nn[l])), BlockDiag(Y_mn[k] * Ones(Y_mn[k].Columns, Y_mn[k].Rows)) - I]]);

    [LmiTemplate]
    public static Affine BlockInProduct(Vertex k, Vertex l, Data A_nn, Unknowns P_ns) =>
        Congruence(VStack(A_nn[l], Eye(A_nn[l].RowCount)), Schur(P_ns[k], A_nn[k], -P_ns[l])) + HStack(He(A_nn[k] * P_ns[l]), P_ns[k]) * VStack(A_nn[k], A_nn[l]);

    [LmiTemplate]
    public static Affine Traces(Vertex k, Vertex l, Data C_mn, Unknowns P_ns, Scalar γ) =>
        γ - Trace(C_mn[l] * P_ns[k] * C_mn[l].T + I) + Sum(Diag(Vec(C_mn[k] * P_ns[k]))) + 2 * Trace(P_ns[k] - P_ns[l]);

    [LmiTemplate]
    public static Affine Slices(Vertex k, Vertex l, Data c_1n, Unknowns P_ns) =>
        (c_1n[l] * P_ns[k]).Row(0)[.., ..] + (c_1n[l] * P_ns[k] * c_1n[k].T + 1)[0, 0] * c_1n[l];

    [LmiTemplate]
    public static Affine NamedData(Vertex k, Vertex l, Data A_nn, Matrix<double> B_nn, Matrix<double> w_11, Unknowns P_ns, Scalar t)
    {
        var B = B_nn.Named();
        return He(A_nn[l].Named("A") * B.T * P_ns[k]).Named("flow") + B + w_11.Named() * P_ns[l] * (B * w_11.Named()) + t * A_nn[k].Named() + Congruence(B, P_ns[k]);
    }

    [LmiTemplate]
    public static Affine Guarded(Vertex k, Vertex l, Data A_nn, Unknowns P_ns, double rate)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rate);
        if (A_nn.Count != P_ns.Count)
        {
            throw new ArgumentException($"Give {P_ns.Count} matrices.", nameof(A_nn));
        }

        var A = A_nn[l];
        RequireSquare(A);
        return rate < 100 ? Block([[rate * P_ns[k], Star], [P_ns[k] * A, P_ns[k]]]) : throw new InvalidOperationException("Too fast.");
    }

    [LmiTemplate]
    public static Affine EarlyReturns(Vertex k, Vertex l, Data A_nn, Unknowns P_ns)
    {
        if (k == l)
        {
            return Eye(P_ns[0].Rows);
        }

        if (k > 0)
        {
            var previous = P_ns[k - 1] * A_nn[l];
            if (k < l)
            {
                return He(previous) / (l - k);
            }
        }

        return l == 0 ? -P_ns[k] : A_nn[l - 1] * P_ns[k] + Trace(A_nn[l] * P_ns[l]) * I;
    }

    [LmiTemplate]
    public static Affine CallsBranches(Vertex k, Vertex l, Data A_nn, Unknowns P_ns) =>
        Guarded(l, k, A_nn, P_ns, 2) + BlockDiag(P_ns[k] + EarlyReturns(l, k, A_nn, P_ns), P_ns[l]);

    [LmiTemplate]
    public static Affine OmitsArguments(Vertex k, Vertex l, Data A_nn, Unknowns P_ns) =>
        Options.Decay(k, A_nn[l], P_ns) + Options.Decay(l, A_nn[k], P_ns, Q_nn: A_nn[l], isDual: true) + Options.Decay(k, A_nn[k], P_ns, 3, W_nn: P_ns[l]);

    private static void RequireSquare(Matrix<double> A) => ArgumentOutOfRangeException.ThrowIfNotEqual(A.RowCount, A.ColumnCount);

    private static partial class Options
    {
        [LmiTemplate]
        public static Affine Decay(Vertex k, Matrix<double> A_nn, Unknowns P_ns, double rate = -0.25, Matrix<double>? Q_nn = null, Affine? W_nn = null, bool isDual = false) =>
            (isDual ? He(A_nn * P_ns[k]) : He(P_ns[k] * A_nn)) + rate * P_ns[k] + (Q_nn is null ? 0 : Q_nn.T * P_ns[k]) + (W_nn ?? 0);
    }
}
