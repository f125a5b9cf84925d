using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>The variables of a refinement step, ΔF, ΔKᵏ and ΔQᵏ, stacked by columns into one vector. Where the plant drifts, kᵏ is one more column of the gain.</summary>
internal sealed class StepLayout
{
    private readonly int rows, n, m, columns;

    /// <summary>For each vertex, the place of its gain.</summary>
    private readonly int[] slots;

    public StepLayout(Plant plant, int rows, bool fixedGain)
    {
        var leaders = Variables.Leaders(plant, fixedGain);
        (this.rows, n, m, columns, Gains) = (rows, plant.StateCount, plant.InputCount, plant.StateCount + (plant.Drifts ? 1 : 0), [.. leaders.Distinct()]);
        slots = Array.ConvertAll(leaders, leader => Array.IndexOf(Gains, leader));
        ΔF = Variable.Full("ΔF", rows, n);
        ΔK = Variables.Gains(plant, "ΔK", fixedGain, name => Variable.Full(name, m, columns));
        ΔQ = plant.Gamma is null ? null : Variables.Scheduled(plant, "ΔQ", shared: false, name => Variable.Symmetric(name, n));
        Δ = VStack([Vec(ΔF), .. Gains.Select(k => Vec(ΔK[k])), .. ΔQ?.Select(Vec) ?? []]);
    }

    /// <summary>The vertices that have gains of their own.</summary>
    public int[] Gains { get; }

    public bool HasFeedforward => columns > n;

    public Affine ΔF { get; }

    public PerVertex<Affine> ΔK { get; }

    public PerVertex<Affine>? ΔQ { get; }

    public Affine Δ { get; }

    public int Length => Δ.Rows;

    public int F(int row, int state) => row + (state * rows);

    public int K(int vertex, int input, int state) => (rows * n) + (slots[vertex] * m * columns) + input + (state * m);

    public int Q(int vertex, int row, int column) => (rows * n) + (Gains.Length * m * columns) + (vertex * n * n) + row + (column * n);

    /// <summary>The design after a step.</summary>
    public Design Moved(Design design, Vector<double> step)
    {
        Matrix<double> Plus(Matrix<double> matrix, int start) => matrix.MapIndexed((i, j, entry) => entry + step[start + i + (j * matrix.RowCount)], MathNet.Numerics.LinearAlgebra.Zeros.Include);

        return Design.Common(
            Plus(design.P[0], 0),
            PerVertex.Of(design.K.Count, k => Plus(design.K[k], K(k, 0, 0))),
            design.Q is null ? null : PerVertex.Of(design.Q.Count, k => Plus(design.Q[k], Q(k, 0, 0)))) with
        {
            Feedforward = HasFeedforward ? PerVertex.Of(design.K.Count, k => Vector<double>.Build.Dense(m, i => (design.Feedforward?[k][i] ?? 0) + step[K(k, i, n)])) : null,
        };
    }
}
