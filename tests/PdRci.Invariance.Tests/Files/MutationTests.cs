using System.Text;
using System.Text.RegularExpressions;

namespace PdRci.Invariance.Tests;

/// <summary>A damaged file is read or refused with its name. Any other exception fails the test.</summary>
public partial class MutationTests
{
    private static readonly string[] Values =
        ["null", "true", "[]", "[[]]", "[[], []]", "{}", "\"\"", "\"[1 2; 3 4]\"", "\"inf\"", "-Infinity", "\"r*r\"", "\"\\ud800\"", "0", "-1", "1e308", "-1e308", "1e-320", "1e29", "1e-29", "[1, [2]]", "[1, 2]", "[[1], [2], [3]]"];

    [Theory]
    [InlineData("double-integrator-gamma.json")]
    [InlineData("van-der-pol.json")]
    [InlineData("drone.json")]
    public void A_damaged_problem_is_read_or_refused(string sample) => Mutate(File.ReadAllText(Repository.Sample(sample)), text => ProblemFile.Parse(text, "file"));

    [Fact]
    public void A_damaged_result_is_read_or_refused()
    {
        var withCost = ResultFileTests.Fixture
            .Replace("\"disturbance\"", "\"performance\": {\"gamma\": 99, \"Qx\": [[1, 0], [0, 1]]}, \"disturbance\"")
            .Replace("\"facets\": 8,\n  \"ceiling\"", "\"Q\": [[[0.1, 0], [0, 0.1]], [[0.2, 0], [0, 0.1]]], \"ceiling\"");

        Mutate(withCost, text => ResultFile.ToJson(ResultFile.Parse(text, "file")));
    }

    private static void Mutate(string original, Action<string> read)
    {
        var (random, accepted, refused) = (new Random(1), 0, 0);
        for (var trial = 0; trial < 4000; trial++)
        {
            var text = Enumerable.Range(0, random.Next(1, 3)).Aggregate(original, (current, _) => Damage(current, random));
            switch (Record.Exception(() => read(text)))
            {
                case null:
                    accepted++;
                    break;
                case InvalidInputException error when error.Message.StartsWith("file", StringComparison.Ordinal):
                    refused++;
                    break;
                case var error:
                    Assert.Fail($"{error}\n{text}");
                    break;
            }
        }

        Assert.True(accepted > 100 && refused > 100, $"{accepted} accepted, {refused} refused");
    }

    private static string Damage(string text, Random random)
    {
        var (at, values, kind) = (random.Next(text.Length), Value().Matches(text), random.Next(8));
        if (kind >= 3 && values.Count > 0)
        {
            var value = values[random.Next(values.Count)];
            var numbers = value.Value.StartsWith('[') && kind >= 6 ? Number().Matches(value.Value) : null;
            var part = numbers?.Count > 0 ? numbers[random.Next(numbers.Count)] : null;
            var start = value.Index + (part?.Index ?? 0);
            return text[..start] + Values[random.Next(Values.Length)] + text[(start + (part ?? value).Length)..];
        }

        var bytes = Encoding.UTF8.GetBytes(text + " ");
        bytes[at] = (byte)random.Next(256);
        return kind switch
        {
            0 => text[..at],
            1 => text.Remove(at, Math.Min(random.Next(1, 40), text.Length - at)),
            _ => InputFile.Detect(bytes).GetString(bytes),
        };
    }

    [GeneratedRegex("""\[\[[^"{}\n]*\]\]|\[[^"{}\[\]]*\]|-?\d[\d.]*|"[^"]*"(?!:)(?=,?\n)""")]
    private static partial Regex Value();

    [GeneratedRegex(@"-?\d[\d.]*")]
    private static partial Regex Number();
}
