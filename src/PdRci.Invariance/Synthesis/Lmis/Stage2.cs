using MathNet.Numerics.LinearAlgebra;
using PdRci.Modeling;
using static PdRci.Invariance.SharedVariables;
using static PdRci.Invariance.Theorem2;
using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>
/// Stage 2, the paper's Algorithm 1: for a fixed W, rows Pᵏ that reach towards sample points, by Theorem 2.
/// Every LMI is strict, so that a checked step proves its slices with no tolerance.
/// </summary>
internal sealed class Stage2
{
    private readonly Plant plant;
    private readonly int order;
    private readonly Matrix<double> W;
    private readonly SharedVariables shared;
    private readonly PerVertex<Affine> P;
    private readonly PerVertex<Affine>[] p;
    private readonly Scalar[] ψ, t;
    private readonly Affine[] Γbar, DΛ, DΠ;
    private readonly Affine DΥ;

    /// <summary>The objective and the constraints that no step changes.</summary>
    private readonly Model volume;

    /// <param name="plant">The plant.</param>
    /// <param name="start">The last design of stage 1.</param>
    /// <param name="samples">The points to reach towards, as columns, without their mirror images.</param>
    /// <param name="options">The aim, the order and the restrictions.</param>
    public Stage2(Plant plant, Design start, Matrix<double> samples, SynthesisOptions options)
    {
        var rows = start.P[0].RowCount;
        (this.plant, order, W, shared) = (plant, options.PolyaOrder, start.W, new(plant, rows, options));
        P = Scheduled(plant, "P", options.ParameterIndependent, name => Variable.Full(name, rows, plant.StateCount));
        p = [.. Enumerable.Range(0, rows).Select(i => P.Map(Pk => Pk.Row(i)))];
        (ψ, t) = (Numbered("ψ", rows, Variable.Scalar), Numbered("t", plant.Hx.RowCount, Variable.Scalar));
        Γbar = Numbered("Γbar", rows, name => Variable.Diagonal(name, plant.G.RowCount));
        DΛ = Numbered("DΛ", rows, name => Variable.Diagonal(name, rows));
        DΠ = Numbered("DΠ", plant.Hx.RowCount, name => Variable.Diagonal(name, rows));
        DΥ = Variable.Diagonal("DΥ", rows);

        IEnumerable<Affine> aimedAt = options.ParameterIndependent ? [P[0]]
            : options.Aim == VolumeAim.Intersection ? [VStack([.. P])]
            : SimplexGrid.Points(plant.VertexCount, options.Grid).Select(ξ => Sum(P.Zip(ξ).Where(pair => pair.Second > 0).Select(pair => pair.Second * pair.First)));
        volume = SampledVolume.Maximize(aimedAt.Select(slice => VStack(slice, -slice)), W.Solve(samples)).SubjectTo(Γbar.Select(multipliers => multipliers > 0));
    }

    public Model Growing(Iterate at) => volume.SubjectTo(Conditions(at));

    public Iterate Next(Iterate at, Feasible step)
    {
        Matrix<double> Updated(Matrix<double> Λ0, Affine D) => Iterate.Floored(Λ0.Diagonal().PointwiseDivide(step[D].Diagonal().PointwiseMaximum(1e-12)));

        return at.After(step, step[P], W, shared) with
        {
            Λ = [.. at.Λ.Zip(DΛ, Updated)],
            Π = [.. at.Π.Zip(DΠ, Updated)],
            Υ = at.Υ is null ? null : Updated(at.Υ, DΥ),
        };
    }

    private static Matrix<double> Root(Matrix<double> diagonal) => Matrix<double>.Build.Dense(diagonal.RowCount, 1, (i, _) => Math.Sqrt(diagonal.At(i, i)));

    private IEnumerable<Constraint> Conditions(Iterate at)
    {
        var (Kbar, X, Q, P0) = (shared.Kbar, shared.X, shared.Q, at.Design.P);
        for (var i = 0; i < p.Length; i++)
        {
            yield return (Coupling(W, X[i], at.Y[i], ψ[i], p[i]) > 0).Named($"coupling {i}");
            yield return (Arrow(ψ[i] - Sum(Γbar[i]), ψ[i] * Root(at.Λ[i]).Named("√Λ0"), DΛ[i]) > 0).Named($"budget {i}");
            yield return Polya(M(plant, P, P0, W, Kbar, X[i], at.Λ[i], DΛ[i], Γbar[i], ψ[i]) > 0, order).Named($"invariance {i}");
        }

        foreach (var (j, (Hx, Hu)) in shared.Limits.Index())
        {
            yield return (Arrow(t[j], Root(at.Π[j]).Named("√Π0"), DΠ[j]) > 0).Named($"limit budget {j}");
            yield return Polya(R(Hx, Hu, P, P0, W, Kbar, at.Π[j], DΠ[j], t[j]) > 0, order).Named($"limit {j}");
        }

        if (Q is not null)
        {
            yield return Polya(CostDecrease.N(plant, W, Kbar, Q, at.CostY) > 0, order).Named("cost decrease");
            yield return Polya(L(P, P0, W, Q, at.Υ!, DΥ) > 0, order).Named("cost level");
            yield return (Arrow(plant.Gamma!.Value, Root(at.Υ!).Named("√Υ0"), DΥ) > 0).Named("cost bound");
        }
    }
}
