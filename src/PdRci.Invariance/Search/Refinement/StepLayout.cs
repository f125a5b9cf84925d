using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>The variables of a refinement step, ΔF, ΔKᵏ and ΔQᵏ, stacked by columns into one vector.</summary>
internal sealed class StepLayout
{
    private readonly int rows, n, m;

    public StepLayout(Plant plant, int rows, bool fixedGain)
    {
        (this.rows, n, m, Gains) = (rows, plant.StateCount, plant.InputCount, fixedGain ? 1 : plant.VertexCount);
        ΔF = Variable.Full("ΔF", rows, n);
        ΔK = Variables.Scheduled(plant, "ΔK", fixedGain, name => Variable.Full(name, m, n));
        ΔQ = plant.Gamma is null ? null : Variables.Scheduled(plant, "ΔQ", shared: false, name => Variable.Symmetric(name, n));
        Δ = VStack([Vec(ΔF), .. ΔK.Take(Gains).Select(Vec), .. ΔQ?.Select(Vec) ?? []]);
    }

    public int Gains { get; }

    public Affine ΔF { get; }

    public PerVertex<Affine> ΔK { get; }

    public PerVertex<Affine>? ΔQ { get; }

    public Affine Δ { get; }

    public int Length => Δ.Rows;

    public int F(int row, int state) => row + (state * rows);

    public int K(int gain, int input, int state) => (rows * n) + (gain * m * n) + input + (state * m);

    public int Q(int vertex, int row, int column) => K(Gains, 0, 0) + (vertex * n * n) + row + (column * n);

    /// <summary>The design after a step.</summary>
    public Design Moved(Design design, Vector<double> step)
    {
        Matrix<double> Plus(Matrix<double> matrix, int start) => matrix.MapIndexed((i, j, entry) => entry + step[start + i + (j * matrix.RowCount)], MathNet.Numerics.LinearAlgebra.Zeros.Include);

        return Design.Common(
            Plus(design.P[0], 0),
            PerVertex.Of(design.K.Count, k => Plus(design.K[k], K(Math.Min(k, Gains - 1), 0, 0))),
            design.Q is null ? null : PerVertex.Of(design.Q.Count, k => Plus(design.Q[k], Q(k, 0, 0))));
    }
}
