using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>Stage 2, the paper's Algorithm 1: for a fixed W, rows Pᵏ that reach towards sample points, by Theorem 2.</summary>
internal sealed class Stage2Program
{
    private readonly Theorem2 theorem;
    private readonly Stage2Terms terms;
    private readonly int order;

    /// <summary>The objective and the constraints that no step changes.</summary>
    private readonly Model volume;

    /// <param name="theorem">The conditions.</param>
    /// <param name="start">The last design of stage 1.</param>
    /// <param name="run">The user's plant, the aim, the order and the restrictions.</param>
    public Stage2Program(Theorem2 theorem, Candidate start, SearchRun run)
    {
        var (frame, options, box) = (start.Frame, run.Options, Scales.StateBox(run.Plant.Centred(isFree: false)));
        (this.theorem, order) = (theorem, options.PolyaOrder);
        terms = new(frame.Plant, start.Design.P, start.Design.W, options) { StateUnits = frame.T, InputUnits = frame.S };

        // The set is symmetric, so a point's mirror image adds nothing.
        var samples = SampledVolume.BoxSamples(-box, box, options.Samples).EnumerateColumns().Where(point => point.First(entry => entry != 0) > 0);
        var P = terms.P;
        IEnumerable<Affine> aimedAt = options.ParameterIndependent ? [P[0]]
            : options.Aim == VolumeAim.Intersection ? [VStack([.. P])]
            : SimplexGrid.Points(P.Count, options.Grid).Select(ξ => Sum(P.Zip(ξ).Where(pair => pair.Second > 0).Select(pair => pair.Second * pair.First)));
        volume = SampledVolume.Maximize(aimedAt.Select(slice => VStack(slice, -slice)), terms.W.Solve(frame.Adopt(Matrix<double>.Build.DenseOfColumnVectors(samples))))
            .SubjectTo(terms.Γbar.Select(multipliers => multipliers > 0));
    }

    public Model Growing(Iterate at) =>
        volume.SubjectTo(Polya(theorem.Conditions(terms with { P0 = at.Design.P, Y = at.Y, CostY = at.CostY, Λ0 = at.Λ, Π0 = at.Π, Υ0 = at.Υ }), order));

    public Iterate Next(Iterate at, Feasible step)
    {
        Vector<double> Updated(Matrix<double> Λ0, Affine D) => Λ0.Diagonal().PointwiseDivide(step[D].Diagonal().PointwiseMaximum(1e-12));
        var (Λ, Π, Υ) = (at.Λ.Zip(terms.DΛ, Updated).ToList(), at.Π.Zip(terms.DΠ, Updated).ToList(), at.Υ is null ? null : Updated(at.Υ, terms.DΥ));
        double[] WithΓ(Vector<double> own, int i) => [.. own, .. step[terms.Γbar[i]].Diagonal().Select(Γbar => Γbar / Math.Pow(step[terms.Ψ[i]], 2))];

        var next = at.After(step, step[terms.P], terms.W, terms);
        return next with
        {
            Design = next.Design with { Multipliers = new([.. Λ.Select(WithΓ)], [.. Π.Select(own => own.ToArray())], Υ?.ToArray()) },
            Λ = [.. Λ.Select(Iterate.Floored)],
            Π = [.. Π.Select(Iterate.Floored)],
            Υ = Υ is null ? null : Iterate.Floored(Υ),
        };
    }
}
