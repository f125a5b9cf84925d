using MathNet.Numerics.LinearAlgebra;
using static PdRci.Modeling.Lmi;
using Data = PdRci.Modeling.PerVertex<MathNet.Numerics.LinearAlgebra.Matrix<double>>;
using Unknowns = PdRci.Modeling.PerVertex<PdRci.Modeling.Affine>;

namespace PdRci.Modeling.Generators.Tests;

/// <summary>Templates that use each form the generator knows, and some that it does not. A name ends in the letters of its shape.</summary>
internal static partial class VariedTemplates
{
    [LmiTemplate]
    public static Affine OneIndex(Vertex k, Data A_nn, Affine P_ns) => He(P_ns * A_nn[k]) + I;

    [LmiTemplate]
    public static Affine Lambda(Vertex k, Vertex l, Data A_nn, Affine P_ns)
    {
        var row = A_nn[l].Enumerate();
        return row.Sum(entry => entry * k.Index) * P_ns;
    }

    [LmiTemplate]
    public static Affine Rectangle(Vertex k, Vertex l, Data A_mn, Unknowns X_np, Data B_pq) => A_mn[k] * X_np[l] * B_pq[k] - (B_pq[l].T * X_np[k].T * A_mn[l].Transpose()).T / 3;

    [LmiTemplate]
    public static Affine Cubic(Vertex i, Vertex j, Vertex k, Data A_nn, Unknowns P_ns) => A_nn[i].T * P_ns[j] * A_nn[k] - P_ns[k];

    [LmiTemplate]
    public static Affine ThreeSimplexes(Data A_nn, Vertex k, [Simplex("θ")] Vertex i, [Simplex("η")] Vertex m, Vertex l, Unknowns P_ns, PerVertex<double> w) =>
        Block([[w[i] * P_ns[k], Star], [A_nn[l] * P_ns[k], P_ns[m]]]);

    [LmiTemplate]
    public static Affine Scalars(Vertex k, Vertex l, PerVertex<Scalar> t, Scalar s, Data A_mn, PerVertex<double> w, double c) =>
        Block([[(2 * t[k] - s + c) * I, Star, Star], [t[l] * A_mn[k] / c + A_mn[l] * (s - 1), -w[k] * w[l] * I, Star], [0, 0, t[k] / w[l] + 3]]);

    [LmiTemplate]
    public static Affine Locals(Vertex k, Vertex l, Data A_nn, Data B_nm, Data K_mn, Affine P_ns)
    {
        var closed = A_nn[k] + B_nm[k] * K_mn[l];
        var scale = k == l ? 1 : A_nn[l].Trace() * k.Index;
        Affine product = P_ns * closed, twice = product + product;
        return Schur(scale * P_ns - twice, product.T, Congruence(closed * closed.T, P_ns) - 2 * I);
    }

    [LmiTemplate]
    public static Affine Calls(Vertex k, Vertex l, Data A_nn, Unknowns P_ns, Affine Q_ns) =>
        Block([[-Cubic(l, k, l, A_nn, P_ns), A_nn[k] * OneIndex(l, A_nn, P_ns[k] - Q_ns)], [Star, Rectangle(B_pq: A_nn, l: k, k: l, A_mn: A_nn, X_np: P_ns)]]);

    [LmiTemplate]
    public static Affine CallsABlock(Vertex k, Vertex l, Data A_nn, Data B_nm, Data K_mn, Affine P_ns) => Locals(l, k, A_nn, B_nm, K_mn, 2 * P_ns);

    [LmiTemplate]
    public static Affine Selections(Vertex k, Vertex l, Unknowns X_ns, Unknowns Y_1n, Data A_nn) =>
        Block([[Trace(X_ns[k]) - Sum(Y_1n[l]), Star], [A_nn[k] * Y_1n[l].Row(0).T, A_nn[l] * (k == l ? X_ns[k] : X_ns[0])[.., ..]]]);

    [LmiTemplate]
    public static Affine Lemma(Vertex k, Vertex l, Unknowns L_mn, Affine M_ms, Data Y_mn, Matrix<double> W_mn) =>
        Linearized(L_mn[k], M_ms, Y_mn[l]) + Linearized(W_mn, M_ms, W_mn) + He(Y_mn[k].T * W_mn);

    [LmiTemplate]
    public static Affine LongOperand(Vertex k, Vertex l, Data A_nn, Affine X_nn) => A_nn[k] * Dense(X_nn).T * A_nn[l] + A_nn[l] * Dense(X_nn) * A_nn[k];

    [LmiTemplate]
    public static Affine Vectors(Vertex k, Vertex l, Data v_n1, Unknowns P_ns, PerVertex<Scalar> t) =>
        -Block([[v_n1[k].Column(0) * P_ns[l] * v_n1[l].Column(0), Star], [P_ns[k] * v_n1[l].Column(0) + t[k] * v_n1[k].Column(0) - v_n1[l].Column(0) * t[l], -I]]);

    [LmiTemplate]
    public static Affine Augmented(Vertex k, Data A_nn, Affine P_ns) => He(BlockDiag(P_ns, P_ns) * Mat([[A_nn[k], A_nn[k]], [0, I]]));

    [LmiTemplate]
    public static Affine NoListInSight(Vertex k, Data A_nn, Affine X_nn) => Pick(A_nn, k) * X_nn;

    [LmiTemplate]
    public static Affine OnlyIdentity(Vertex k, Vertex l, PerVertex<Scalar> t, PerVertex<double> w) => Block([[t[k], Star], [t[l], w[l] * I]]);

#pragma warning disable PDRCI009 // These run interpreted on purpose.
    [LmiTemplate]
    public static Affine OpaqueParts(Vertex k, Vertex l, Data A_nn, Unknowns X_nn) =>
        Kron(Eye(2), A_nn[k] * X_nn[l]) - Block([[X_nn[k], 0], [0, Trace(A_nn[l] * X_nn[k]) * A_nn[k]]]) + BlockDiag(k.Index switch { 0 => -X_nn[k], _ => X_nn[l] }, Statements(k, l, X_nn));

    [LmiTemplate]
    public static Affine Statements(Vertex k, Vertex l, Unknowns X_nn)
    {
        var sum = X_nn[k];
        for (var i = 0; i < l.Index; i++)
        {
            sum += X_nn[i];
        }

        return sum;
    }
#pragma warning restore PDRCI009

    private static Matrix<double> Pick(Data list, Vertex k) => list[k];

    private static Affine Dense(Affine X) => (Ones(X.Rows, X.Rows) + I) * X * (Ones(X.Rows, X.Rows) - 3 * I) / 10;
}
