using System.Globalization;
using System.Text;
using static PdRci.Invariance.Tests.PaperExamples;

namespace PdRci.Invariance.Tests;

public class ProblemFileTests
{
    private const string Plain = """
        {
          "name": "Öl – 2",
          "vertices": [
            {"A": [[1.25, 1.25], [0, 1.25]], "B": [[0], [1.25]], "E": [[1], [0]]},
            {"A": [[0.75, 0.75], [0, 0.75]], "B": [[0], [0.75]], "E": [[1], [0]]}
          ],
          "constraints": {"xMax": [5, 5], "uMax": [1]},
          "disturbance": {"wMax": [0.25]}
        }
        """;

    private static readonly string Expected = ProblemFile.ToJson(new(DoubleIntegrator with { Name = "Öl – 2" }));

    [Theory]
    [InlineData("[[0], [1.25]]", "[0, 1.25]")]
    [InlineData("[[0], [1.25]]", "\"[0 1.25]'\"")]
    [InlineData("[[1.25, 1.25], [0, 1.25]]", "\"[1.25, 1.25; 0, 125e-2;]\"")]
    [InlineData("[0.25]", "2.5E-1")]
    [InlineData("[0.25]", "\"0.25\"")]
    [InlineData("[5, 5]", "[[5], [5.0],] /* both */")]
    [InlineData("\"xMax\"", "\"XMAX\"")]
    [InlineData("\"uMax\": [1]", "\"uMax\": 1, \"Hx\": [], // unset\n")]
    [InlineData("\n", "\r")]
    public void Other_spellings_give_the_same_plant(string plain, string other) =>
        Assert.Equal(Expected, ProblemFile.ToJson(ProblemFile.Parse(Plain.Replace(plain, other))));

    [Fact]
    public void A_matrix_may_be_given_once_for_all_vertices() => Assert.Equal(
        Expected, ProblemFile.ToJson(ProblemFile.Parse(Plain.Replace(", \"E\": [[1], [0]]", "").Replace("\"vertices\"", "\"E\": [1, 0], \"vertices\""))));

    [Fact]
    public void Flat_lists_take_the_shape_that_the_sizes_settle()
    {
        var plant = ProblemFile.Parse("""
            {"vertices": {"A": 2, "B": [1, 3], "E": [1, 2, 3], "C": [4, 5], "D": [[0, 0], [0, 1]]}, "stateNames": "level",
             "constraints": {"Hx": [1, -2]}, "disturbance": {"wMax": [1, 1, 1]}, "performance": {"gamma": 3}}
            """, "tank.json");

        Assert.Equal(["1×1", "1×2", "1×3", "2×1", "2×1", "2×2"], new[] { plant.A[0], plant.B[0], plant.E[0], plant.C[0], plant.Hx, plant.Hu }.Select(matrix => matrix.Size()));
        Assert.Equal(("tank", "level"), (plant.Name, plant.StateNames[0]));
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Each_encoding_gives_the_same_plant(int codePage, bool mark)
    {
        using var folder = new ScratchFolder();
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        File.WriteAllBytes(folder["plant.json"], [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Plain)]);

        Assert.Equal(Expected, ProblemFile.ToJson(ProblemFile.Load(folder["plant.json"])));
    }

    [Fact]
    public void The_locale_changes_nothing()
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "−" } };
        try
        {
            Assert.Equal(Expected, ProblemFile.ToJson(ProblemFile.Parse(Plain.Replace("[0.25]", "\"[0.25]\""))));
            Assert.Contains("is -0.25,", Assert.Throws<InvalidInputException>(() => ProblemFile.Parse(Plain.Replace("0.25", "-0.25"))).Message);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("\"disturbance\"", "\"disturbances\"", 8, "Did you mean \"disturbance\"?")]
    [InlineData("\"uMax\"", "\"wMax\"", 7, "Move it into \"disturbance\"")]
    [InlineData("\"uMax\": [1]", "\"uMax\": [1], \"umax\": [9]", 7, "is repeated")]
    [InlineData("\"disturbance\": {\"wMax\": [0.25]}", "", 4, "nothing bounds the disturbance")]
    [InlineData("[[0], [0.75]], \"E\": [[1], [0]]", "[[0], [0.75]]", 5, "Vertex 2 has no E")]
    [InlineData("\"vertices\"", "\"B\": [0, 1], \"vertices\"", 4, "Keep one of the two")]
    [InlineData("[[0], [0.75]]", "[[0, 0.75]]", 5, "B at vertex 2 is 1×2, but must be 2×1")]
    [InlineData("[0, 0.75]]", "[0]]", 5, "Row 2 of A at vertex 2 has length 1")]
    [InlineData("[[0], [0.75]]", "\"[0; 1/a]\"", 5, "No parameter is called \"a\"")]
    [InlineData("[5, 5]", "\"[5 1/2]\"", 7, "\"1/2\", which is not a finite number")]
    [InlineData("[[0], [0.75]]", "[[[0], [0.75]], [[0], [1]]]", 5, "is a stack of matrices")]
    [InlineData("\"uMax\": [1]", "\"Hx\": [1, 1], \"Hu\": null", 7, "Hu holds null")]
    [InlineData("\"uMax\": [1]", "\"Hx\": null, \"Hu\": 1", 7, "Hx holds null")]
    [InlineData("\"uMax\": [1]", "\"uMax\": 1}, \"performance\": {\"gamma\": 9, \"Qx\": \"[1 0; 0 1]\", \"Qu\": null", 7, "Qu holds null")]
    [InlineData("\"uMax\": [1]", "\"uMax\": 1}, \"C\": [1, 0], \"D\": null, \"performance\": {\"gamma\": 9", 7, "D holds null")]
    [InlineData("\"uMax\": [1]", "\"Hx\": [1, 1], \"hx\": [3]", 7, "right-hand side \"h\"")]
    [InlineData("\"uMax\": [1]", "\"Hx\": [1, 1], \"hu\": [3]", 7, "right-hand side \"h\"")]
    [InlineData("\"B\": [[0], [1.25]]", "\"B\": [[0], [1.25]], \"c\": [1, 0]", 4, "called \"offset\"")]
    [InlineData("\"name\"", "\"parameters\": {\"name\": \"a\", \"min\": 0, \"max\": 1}, \"name\"", 3, "both parameters and vertices")]
    [InlineData("[5, 5]", "\"5,0 5,0\"", 7, "both commas and spaces")]
    [InlineData("[5, 5]", "[5 5]", 7, "Separate entries with commas")]
    [InlineData("[0.25]", "[0,25]", 8, "The length of wMax is 2")]
    [InlineData("[0.25]", "[.25]", 8, "digits on both sides")]
    [InlineData("[0.25]", "[NaN]", 8, "must be finite")]
    [InlineData("[0.25]", "[-Infinity]", 8, "must be finite")]
    [InlineData("[0.25]", "[1e999]", 8, "Give a finite number")]
    [InlineData("\"uMax\": [1]", "\"uMax\": null", 7, "NaN and Inf")]
    [InlineData("\"uMax\"", "'uMax'", 7, "straight double quotes")]
    [InlineData("[0.25]", "[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]", 8, "16 levels")]
    [InlineData("\n}", "", 8, "ends too early")]
    [InlineData("\"name\"", "\"formatVersion\"", 1, "This is a result file")]
    public void A_fault_is_named_with_its_file_and_line(string plain, string faulty, int line, string cause)
    {
        var message = Assert.Throws<InvalidInputException>(() => ProblemFile.Parse(Plain.Replace(plain, faulty), "p.json")).Message;

        Assert.StartsWith($"p.json, line {line}: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void A_file_that_cannot_be_a_problem_is_refused()
    {
        using var folder = new ScratchFolder();
        using (var huge = File.Create(folder["huge.json"]))
        {
            huge.SetLength(SizeLimits.FileBytes + 1);
        }

        File.WriteAllBytes(folder["shift-jis.json"], CodePagesEncodingProvider.Instance.GetEncoding(932)!.GetBytes(Plain.Replace("Öl – 2", "ソa")));

        Assert.Contains("save it as UTF-8", Message(folder["shift-jis.json"]));
        Assert.Contains("no such file", Message(folder["missing.json"]));
        Assert.Contains("is a folder", Message(folder.Root));
        Assert.Contains("is empty", Message(folder.Write("empty.json", " \n")));
        Assert.Contains("limit of 32 MB", Message(folder["huge.json"]));

        static string Message(string path) => Assert.Throws<InvalidInputException>(() => ProblemFile.Load(path)).Message;
    }
}
