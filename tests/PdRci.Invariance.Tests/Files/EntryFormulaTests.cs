using System.Globalization;

namespace PdRci.Invariance.Tests;

public class EntryFormulaTests
{
    private static readonly ParameterBox Box = new([new("v", 2, 5), new("θ_1", -1, 3)]);

    [Theory]
    [InlineData("v*v", "not of degree 1 in v")]
    [InlineData("1/v", "a parameter of its own")]
    [InlineData("θ_1**2", "not of degree 1 in θ_1")]
    [InlineData("(1 + v)*(θ_1 - v)", "not of degree 1 in v")]
    [InlineData("2^v", "not of degree 1 in v")]
    [InlineData("sin(v)", "no functions")]
    [InlineData("2v", "Write a product with *")]
    [InlineData("0,5*v", "with a point")]
    [InlineData("V", "Did you mean \"v\"?")]
    [InlineData("(v", "ends too early")]
    [InlineData("v/0", "not a finite number")]
    [InlineData("2^3^2", "Add brackets")]
    public void A_formula_that_the_corners_do_not_give_is_refused(string text, string cause) => Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Values(text)).Message);

    [Theory]
    [InlineData("-2^2*v", -8)]
    [InlineData("1e-1*v − 3/4/3", -0.05)]
    [InlineData("1 - v - θ_1", 0)]
    [InlineData("2**-1 * -v", -1)]
    public void Operators_bind_as_usual(string text, double first) => Assert.Equal(first, Values(text)[0], 1e-15);

    [Fact]
    public void A_formula_that_is_accepted_is_the_blend_of_its_corners()
    {
        var (random, accepted) = (new Random(1), 0);
        for (var trial = 0; trial < 5000; trial++)
        {
            var (text, value) = Draw(random, depth: 3);
            double[] at = [2 + (3 * random.NextDouble()), (4 * random.NextDouble()) - 1];
            if (Record.Exception(() => Values(text)) is not InvalidInputException)
            {
                accepted++;
                Assert.Equal(value(at), Values(text).Zip(Box.Xi(at), (corner, weight) => corner * weight).Sum(), 1e-9 * (1 + Values(text).Max(Math.Abs)));
            }
        }

        Assert.InRange(accepted, 1000, 4500);
    }

    [Fact]
    public void Any_text_is_read_or_refused()
    {
        string[] pieces = ["v", "θ_1", "1", ".", "e", "E-", "9", "+", "-", "*", "/", "^", "(", ")", " ", "\0", "²", "\ud800", "pi", ",", new('(', 5000), new('-', 5000)];
        var random = new Random(2);
        var faults = Enumerable.Range(0, 30_000).Select(_ => Record.Exception(() => Values(string.Concat(random.GetItems(pieces, random.Next(7)))))).ToList();
        Assert.All(faults.OfType<Exception>(), fault => Assert.IsType<InvalidInputException>(fault));
        Assert.Contains(null, faults);
    }

    [Theory]
    [InlineData("""[["1 + a", -2], [0, "a / 2"]]""")]
    [InlineData("\"[1 + a -2; 0 a / 2]\"")]
    [InlineData("\"[(1 + a), 0; -2, 0.5*a]'\"")]
    public void Formulas_stand_in_any_form_of_matrix(string matrix) => Assert.Equal(
        PaperExamples.Rows([4, -2], [0, 1.5]),
        ProblemFile.Parse($$"""{"parameters": {"name": "a", "min": 0, "max": 3}, "A": {{matrix}}, "constraints": {"xMin": -Infinity, "xMax": "[1 inf]"} }""").A[1]);

    private static double[] Values(string text) => EntryFormula.AtCorners(text, Box, cause => new(cause));

    private static (string Text, Func<double[], double> Value) Draw(Random random, int depth)
    {
        if (depth == 0 || random.Next(4) == 0)
        {
            var (kind, number) = (random.Next(4), random.Next(1, 40) / 8.0);
            return kind < 2 ? (Box.Parameters[kind].Name, at => at[kind]) : (number.ToString(CultureInfo.InvariantCulture), _ => number);
        }

        var ((left, f), (right, g), sign) = (Draw(random, depth - 1), Draw(random, depth - 1), "+-*/"[random.Next(4)]);
        return ($"({left} {sign} {right})", at => sign switch { '+' => f(at) + g(at), '-' => f(at) - g(at), '*' => f(at) * g(at), _ => f(at) / g(at) });
    }
}
