using System.Globalization;
using PdRci.Samples;

namespace PdRci.Modeling.Tests;

public class PrintingTests
{
    private static Model Example()
    {
        var (θ, A) = (new Interval("θ", 0.5, 2), Mat([[-1, 2.5], [0, -3]]));
        var (P, γ, Kbar) = (Variable.Symmetric("P", 2), Variable.Scalar("γ"), Variable.Full("Kbar", 1, 2));
        PerVertex<Affine> Q = [Variable.Diagonal("Q_0", 1), Variable.Diagonal("Q_1", 1)];
        return Minimize(Trace(P) + 2 * Norm(Kbar)).SubjectTo(
            P > 0,
            Polya(Block([[θ * θ * He(P * A.Named()), Star], [Kbar - Mat([[1e-9, 0]]), -γ * I]]) <= 0, order: 1).Named("gain_1 & 100%"),
            Entrywise(Kbar.T) <= γ - (1 - P[0, 1]),
            RobustStability.Decrease([Mat([[0.5]]), Mat([[-0.25]])], Q) > 0,
            Trace(P).EqualTo(1234.5678));
    }

    [Fact]
    public Task A_model_prints_as_text_and_as_LaTeX() => Verify($"{Example()}\n\n{Example().ToLatex()}");

    [Fact]
    public Task A_snapshot_lists_every_inequality() => Verify($"{Example().Snapshot()}\n{Example().Snapshot(digits: 3)}");

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    [InlineData("tr-TR")]
    public void Text_is_the_same_in_every_culture(string culture)
    {
        static string All() => Example().Snapshot(digits: 5) + Example().ToLatex() + Fault(() => Variable.Vector("x", -1234));

        var (before, expected) = (CultureInfo.CurrentCulture, All());
        try
        {
            CultureInfo.CurrentCulture = new(culture);
            Assert.Equal(expected, All());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Round_off_does_not_show_in_a_snapshot()
    {
        var x = Variable.Scalar("x");
        string Of(double factor) => SubjectTo((factor * x).Named("y") >= 0).Snapshot(digits: 2);
        Assert.Equal(Of(Math.BitDecrement(0.125)), Of(Math.BitIncrement(0.125)));
    }
}
