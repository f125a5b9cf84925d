using System.Xml.Linq;
using PdRci.Invariance;
using PdRci.Samples.OwnTheorem;
using PdRci.Samples.Paper;
using PdRci.Samples.VanDerPol;

namespace PdRci.Cli.Tests;

public class SampleTests
{
    [Theory]
    [InlineData(SynthesisMethod.Auto)]
    [InlineData(SynthesisMethod.Paper)]
    public void The_nonlinear_oscillator_stays_in_the_set_and_within_its_input_limit(SynthesisMethod method)
    {
        var set = Assert.IsType<SynthesisResult>(Synthesis.Run(Oscillator.Plant, new() { Method = method, Facets = 8, Starts = 2, Stage2Steps = 10 })).Set;

        Assert.InRange(set.Intersection.Vertices.Count, 4, 16);
        Assert.All(set.Intersection.Vertices.SelectMany(start => Oscillator.Run(set, start).Take(300)), step =>
        {
            Assert.True(set.Contains(step.X));
            Assert.InRange(step.U, -1, 1);
        });
    }

    [Fact]
    public void A_theorem_of_ones_own_gives_a_verified_set_with_a_report()
    {
        using var folder = new ScratchFolder();
        var result = Assert.IsType<SynthesisResult>(Contractive.Run(ProblemFile.Load(DoubleIntegrator), λ: 0.95));
        ResultFile.Save(result, folder["own.json"]);

        Assert.Equal(17.13, result.Volume, 0.005);
        Assert.Equal((0, 0), (Pdrci("verify", folder["own.json"], "--decay", "0.95").Exit, Pdrci("report", folder["own.json"]).Exit));
        Assert.Contains("<b>Verified.</b>", File.ReadAllText(folder["own.html"]));
    }

    [Fact]
    public void The_papers_numbers_and_figures_are_reproduced()
    {
        using var folder = new ScratchFolder();
        var rows = new Examples(folder.Root, quick: true).Run().ToList();

        Assert.Contains(rows, row => row is (_, "19.3703, 16 facets", "19.3703, 16 facets"));
        Assert.Contains(rows, row => row is (_, "none found", "empty"));
        Assert.Contains(rows, row => row is (_, "50 facets", "0.6544, 50 facets"));
        Assert.All(["1", "2a", "2b", "3", "4"], number => Assert.NotEmpty(XElement.Load(folder[$"figure-{number}.svg"]).Descendants(Chart.Namespace + "polyline")));
    }
}
