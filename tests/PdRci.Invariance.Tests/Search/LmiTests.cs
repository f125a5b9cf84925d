using MathNet.Numerics.LinearAlgebra;
using PdRci.Modeling;
using PdRci.Samples;
using static PdRci.Invariance.Tests.Found;
using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance.Tests;

public class LmiTests
{
    private static readonly System.Reflection.MethodInfo[] AllTemplates = [.. TemplateOracle.TemplatesIn(typeof(Plant).Assembly, typeof(PrintedForms).Assembly)];

    public static TheoryData<string> Templates => [.. AllTemplates.Select(TemplateOracle.NameOf)];

    [Theory]
    [MemberData(nameof(Templates))]
    public void Compiled_and_interpreted_data_are_equal(string name) => TemplateOracle.AssertSameData(
        AllTemplates.Single(template => TemplateOracle.NameOf(template) == name),
        (draw, parameter) => parameter.ParameterType == typeof(Plant) ? RandomPlant(draw) : draw.Argument(parameter.ParameterType, parameter.Name!, Shape(name, parameter.Name!)));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public Task The_papers_sets_are_as_in_the_snapshot(int order)
    {
        // Stage 2 is linearised at a solver's result, so only stage 1 has coefficients that every machine agrees on.
        var options = Paper with { PolyaOrder = order };
        return Verify($"{Synthesis.Lmis(WithCost, options, stage: 1).Snapshot(digits: order < 2 ? 4 : null)}\n{Synthesis.Lmis(WithCost, options, stage: 2).Snapshot()}").UseParameters(order);
    }

    [Theory]
    [InlineData(0, 10)]
    [InlineData(1, 20)]
    [InlineData(3, 56)]
    public void Four_vertices_give_the_binomial_number_of_lmis(int order, int count)
    {
        var plant = new Plant(PaperExamples.DoubleIntegrator with { A = [.. DoubleIntegrator.A, Eye(2), 0.5 * Eye(2)], B = [DoubleIntegrator.B[0]] });
        Assert.Equal(count, Synthesis.Lmis(plant, new() { PolyaOrder = order }).Constraints.Single(constraint => constraint.Name == "invariance 0").Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void From_one_linearisation_point_a_higher_order_is_never_worse(bool bent)
    {
        // Where B varies this much the mixed coefficient binds, so a higher order must gain.
        var bending = PaperExamples.DoubleIntegrator with { A = [Mat([[0.5, 0.5], [0.3, 0.5]]), Mat([[0.5, 0.5], [-0.3, 0.5]])], B = [Mat([[0.6], [1]]), Mat([[-0.6], [0.3]])] };
        var run = SearchRun.Of(bent ? new(bending) : DoubleIntegrator, Paper, progress: null, default);
        var lead = Start.Rows().Then(Steps.Stage1(steps: 3)).Take(run, [])[0];
        var at = lead.Iterate!;
        double[] Optima(Func<SynthesisOptions, Model> step) => [.. Enumerable.Range(0, 5).Select(order => Assert.IsAssignableFrom<Feasible>(step(Paper with { PolyaOrder = order }).Solve()).Objective)];

        var first = Optima(options => new Stage1Program(new(), lead.Frame, at.Design.P[0], options).Growing(at));
        var second = Optima(options => new Stage2Program(new(), lead, run with { Options = options }).Growing(at));
        Assert.All(first.Zip(first.Skip(1)), pair => Assert.True(pair.Second >= pair.First * (1 - 1e-6)));
        Assert.All(second.Zip(second.Skip(1)), pair => Assert.True(pair.Second <= pair.First * (1 + 1e-6)));
        Assert.True(!bent || second[^1] < 0.99 * second[0]);
    }

    [Fact]
    public void A_size_that_would_explode_is_refused_with_its_count()
    {
        var plant = new Plant(PaperExamples.DoubleIntegrator with { A = PerVertex.Of(16, k => k / 16.0 * Eye(2)), B = [DoubleIntegrator.B[0]] });
        Assert.Contains("would give 3,432,198 LMIs", Assert.Throws<InvalidInputException>(() => Synthesis.Run(plant, new() { PolyaOrder = 6 })).Message);
    }

    [Fact]
    public void The_printed_form_of_stage_1_has_the_same_optimum()
    {
        var (plant, P) = (DoubleIntegrator, RowSelection.Spread(2, 4, 0));
        var (W, Kbar) = (Variable.Full("W", 2, 2), PerVertex.Of(2, _ => Variable.Full("Kbar", 1, 2)));
        var model = Maximize(RootDet(He(W)));
        foreach (var p in Rows(P))
        {
            var (X, φ, Λ, Γ, V) = (Variable.Symmetric("X", 2), Variable.Scalar("φ"), Variable.Diagonal("Λ", 4), Variable.Diagonal("Γ", 1), PerVertex.Of(2, _ => Variable.Full("V", 2, 2)));
            model = model.SubjectTo(Schur(He(W) - X, φ * p.T, φ) > 0, φ > Sum(Λ) + Sum(Γ), Λ >= 0, PrintedForms.M(plant.A, plant.B, plant.E, plant.G, P, W, Kbar, V, X, Λ, Γ) > 0);
        }

        foreach (var (Hx, Hu) in Rows(plant.Hx).Zip(Rows(plant.Hu)))
        {
            var Π = Variable.Diagonal("Π", 4);
            model = model.SubjectTo([Π >= 0, .. Kbar.Select(K => Schur(2 - Sum(Π), Hx * W + Hu * K, P.T * Π * P) >= 0)]);
        }

        Assert.Equal(model.Solve().EnsureSolved().Objective, Synthesis.Lmis(plant, Paper).Solve().EnsureSolved().Objective, 1e-4);
    }

    [Fact]
    public void The_printed_form_of_stage_2_has_the_same_optimum()
    {
        var (plant, at, Λ0) = (DoubleIntegrator, PaperExamples.DoubleIntegratorSet, Diag([0.5, 2, 1, 0.25]));
        var (P, Kbar, V) = (PerVertex.Of(2, _ => Variable.Full("P", 4, 2)), PerVertex.Of(2, _ => Variable.Full("Kbar", 1, 2)), PerVertex.Of(2, _ => Variable.Full("V", 2, 2)));
        var (X, D, Γbar, ψ) = (Variable.Symmetric("X", 2), Variable.Diagonal("D", 4), Variable.Diagonal("Γbar", 1), Variable.Scalar("ψ"));
        var model = Minimize(Trace(X) + Norm(P[0] - at.P[0]) + Norm(P[1] - at.P[1])).SubjectTo(ψ >= 1, Γbar <= 1, D >= 0.5 * I, Norm(VStack([.. P])) <= 2);
        Assert.Equal(
            model.SubjectTo(PrintedForms.Mbar(plant.A, plant.B, plant.E, plant.G, P, at.P, at.W, Kbar, V, X, Λ0, D * Λ0.Inverse(), Γbar, ψ) >= 0).Solve().EnsureSolved().Objective,
            model.SubjectTo(Theorem2.M(plant, P, at.P, at.W, Kbar, X, Λ0, D, Γbar, ψ) >= 0).Solve().EnsureSolved().Objective,
            1e-4);
    }

    /// <summary>The best inner polytope for the corners of a box, within the unit square, is that square.</summary>
    [Fact]
    public void Sampled_volume_works_for_any_polytope_variable()
    {
        var (a, sides) = (Variable.Diagonal("a", 4), Mat([[1, 0], [0, 1], [-1, 0], [0, -1]]));
        var samples = SampledVolume.BoxSamples(Vector<double>.Build.Dense(2, -3), Vector<double>.Build.Dense(2, 3), SamplePlacement.Boundary);
        var solved = SampledVolume.Maximize([a * sides], samples).SubjectTo(a >= I).Solve().EnsureSolved();
        Assert.Equal(16, samples.ColumnCount);
        Assert.Equal(16 * (3 - 1), solved.Objective, 1e-6);
        Assert.Equal(4, Geometry.Polytope.FromInequalities(solved[a * sides], Vector<double>.Build.Dense(4, 1)).Volume, 1e-5);
    }

    private static IEnumerable<Matrix<double>> Rows(Matrix<double> matrix) => matrix.EnumerateRows().Select(row => row.T);

    private static Plant RandomPlant(Draw draw)
    {
        PerVertex<Matrix<double>> Each(string shape) => PerVertex.Of(draw.Vertices, _ => draw.Data(shape));
        return new(Each("nn"), Each("nm"), Each("nw"), Each("zn"), Each("zm"), draw.Data("hn"), draw.Data("hm"), draw.Data("gw"), gamma: 1);
    }

    private static string Shape(string template, string parameter) => parameter switch
    {
        "P" when template is "RobustStability.Decrease" or "MarkovJump.Decrease" => "ns",
        "Y" when template.StartsWith("InvariantEllipsoid", StringComparison.Ordinal) || template == "TakagiSugeno.Decay" => "mn",
        "G" when template == "PolyQuadratic.Decrease" => "nn",
        "L" or "M" => "zz",
        "π" => "NN",
        "D" when template == "PrintedForms.N" => "zm",
        "P" or "P0" => "pn",
        "X" or "Q" => "ns",
        "Λ" or "Π" or "Υ" or "D" or "Λinverse" => "pd",
        "Λ0" or "Π0" or "Υ0" => "pp",
        "Γ" or "Γbar" => "gd",
        "p" or "Hx" => "1n",
        "Hu" => "1m",
        "Kbar" => "mn",
        "B" => "nm",
        "C" => "zn",
        "E" => "nw",
        "F" => "zz",
        "G" => "gw",
        _ => "nn",
    };
}
