using PdRci.Modeling;
using static PdRci.Invariance.Steps;
using static PdRci.Invariance.Tests.Found;
using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance.Tests;

public class StepTests
{
    [Fact]
    public void The_papers_method_can_be_written_by_a_user() => Assert.Equal(
        Verified(DoubleIntegrator, Paper with { Stage2Steps = 8 }).History,
        Verified(DoubleIntegrator, new() { Steps = Start.Rows().Then(Stage1(steps: 10)).Then(Stage2(steps: 8)) }).History);

    [Fact]
    public void An_added_condition_holds_in_the_users_units_from_any_start()
    {
        var result = Verified(DoubleIntegrator, new() { Steps = Start.Ellipsoid().Then(Stage1(new NarrowSpeed())) });

        Assert.InRange(result.Set.Intersection.Support([0, 1]), 1.9, 2 + 1e-6);
        Assert.Contains(result.History, step => step.Stage == "feasibility");
    }

    [Fact]
    public void The_verifier_has_the_last_word() => Assert.IsType<NoSetFound>(Synthesis.Run(DoubleIntegrator, new() { Steps = Start.Rows().Then(Stage1(new Undisturbed(), steps: 1)) }));

    [Fact]
    public void Steps_compose_in_any_order()
    {
        var history = Verified(DoubleIntegrator, new() { Starts = 1, Steps = Start.Ellipsoid().Then(Refine()).Then(Stage1(steps: 2)).Then(Grow()).Otherwise(Start.Rows().Then(Stage1())) }).History;
        Assert.Equal(["ellipsoid", "refinement", "feasibility", "stage 1", "growth"], history.Select(step => step.Stage).Distinct());
    }

    /// <summary>With |u| ≤ 1, x⁺ = 2x + u + w lies within λr from |x| ≤ r exactly when 2r − 1 + 0.25 ≤ λr.</summary>
    [Theory]
    [InlineData(SynthesisMethod.Auto, 0.8)]
    [InlineData(SynthesisMethod.Paper, 0.8)]
    [InlineData(SynthesisMethod.Auto, 0.6)]
    public void A_decay_gives_the_closed_form(SynthesisMethod method, double λ)
    {
        var plant = new Plant(new() { A = [Mat([[2]])], B = [Eye(1)], E = [Eye(1)], WMax = [0.25], UMax = [1], XMax = [5] });
        var result = Verified(plant, new() { Method = method, Decay = λ });

        Assert.Equal(2 * 0.75 / (2 - λ), result.Volume, 1e-3);
        Assert.InRange(result.Verification.InvarianceRatio, λ - 1e-3, λ);
        Assert.Contains("The decay is not proved", Verifier.Verify(plant, result.Set, λ - 0.01).Failure);
    }

    [Theory]
    [InlineData(SynthesisMethod.Auto, true)]
    [InlineData(SynthesisMethod.Paper, false)]
    public void A_decay_bounds_the_poles_and_is_kept_in_the_file(SynthesisMethod method, bool grow)
    {
        var result = ResultFile.Parse(ResultFile.ToJson(Verified(VanDerPol, new() { Method = method, Decay = 0.95, Grow = grow, Starts = 4, Stage2Steps = 10 })));
        var radius = Enumerable.Range(0, 2).Max(k => (VanDerPol.A[k] + (VanDerPol.B[k] * result.Set.K[k])).Evd().EigenValues.Max(pole => pole.Magnitude));

        Assert.Equal((true, 0.95), (result.Verification.IsVerified, result.Verification.Decay));
        Assert.InRange(result.Verification.Contraction, radius, 0.95);
    }

    /// <summary>The box is only just invariant, but the poles are at 0.5.</summary>
    [Fact]
    public void The_contraction_is_that_of_the_loop_and_not_of_the_set()
    {
        var plant = new Plant(new() { A = [Mat([[0.5, 0.5], [0, 0.5]])], B = [Zeros(2, 1)], XMax = [1, 1] });
        var verification = Verifier.Verify(plant, new([Eye(2)], Eye(2), [Zeros(1, 2)]));

        Assert.Equal(1, verification.InvarianceRatio, 1e-12);
        Assert.InRange(verification.Contraction, 0.5, 0.53);
    }

    /// <summary>Math.NET's eigenvalue iteration does not converge on this matrix.</summary>
    [Fact]
    public void A_plant_whose_eigenvalues_cannot_be_computed_still_gets_its_set()
    {
        var A = Mat([[0.9, 0.1, 0, 0], [0.1, 1, 0, 0.1], [-0.1, 0, 1, 0], [0, -0.1, 0, 0.9]]);
        var plant = new Plant(new() { A = [A], B = [Mat([[0], [0], [0], [1]])], XMax = [1, 1, 1, 1], UMax = [1] });
        Assert.InRange(Verified(plant, new() { Starts = 1, Stage2Steps = 0 }).Volume, 1e-6, 16);
    }

    /// <summary>The limit |x₂| ≤ 2, written as Theorem 1 writes its own.</summary>
    private sealed class NarrowSpeed : Theorem1
    {
        public override IEnumerable<Constraint> Conditions(Stage1Terms terms)
        {
            var Π = Variable.Diagonal("Π", terms.P.RowCount);
            return [.. base.Conditions(terms), Π >= 0, R(terms.StateUnits.Row(1).T / 2, Zeros(1, 1), terms.P, terms.W, terms.Kbar, Π) >= 0];
        }
    }

    /// <summary>A false theorem, which asks nothing of the successors.</summary>
    private sealed class Undisturbed : Theorem1
    {
        protected override Constraint Invariance(Stage1Terms terms, int i) => terms.X[i] > 0;
    }
}
