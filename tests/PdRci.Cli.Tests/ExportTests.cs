using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using PdRci.Invariance;

namespace PdRci.Cli.Tests;

/// <summary>Exported code is run in its own language, and must agree with the library.</summary>
public class ExportTests
{
    private const string Hostile = """
        {"name": "*/ #error ??/\nx", "stateNames": ["coding: utf-7 \\", "%{\r\n°C/*"],
         "parameters": [{"name": "b", "min": 0.8, "max": 1, "measured": false}, {"name": "θ", "min": 0.9, "max": 1.2}],
         "A": [["θ", 0.5], [-0.2, "θ*b"]], "B": [["b", 0.3], [0.1, "θ"]], "E": [0.1, "0.1*b"], "operatingPoint": {"x": [100, 3], "u": [5, 0]},
         "disturbance": {"wMin": 0, "wMax": 1}, "constraints": {"xMin": [98, 0], "xMax": [105, 5], "uMin": [4, -1], "uMax": [7, 1], "Hx": [0.1, 0], "Hu": [1, 1], "h": 17.5}}
        """;

    private static readonly ConcurrentDictionary<string, SynthesisResult> Results = [];

    private delegate int Contains(double[] x);

    private delegate int Control(double[] x, double[] p, [Out] double[] u);

    private delegate int Filter(double[] x, double[] p, double[] wanted, [Out] double[] u);

    public static TheoryData<string> Kinds => ["gain", "vertex", "ellipsoid", "no input"];

    [TheoryWith("cc", "--version")]
    [MemberData(nameof(Kinds))]
    public void The_c_file_compiles_without_warnings_and_equals_the_library(string kind)
    {
        using var folder = new ScratchFolder();
        var result = Export(kind, folder, "code.c");
        var compiled = OtherProgram.Run(
            "cc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wshadow", "-Wconversion", "-Wmissing-prototypes", "-Werror", "-O2", "-shared", "-fPIC", folder["code.c"], "-o", folder["code.so"], "-lm");
        Assert.True(compiled.Exit == 0, compiled.Error);

        var library = NativeLibrary.Load(folder["code.so"]);
        T Function<T>(string name) => Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(library, name));
        var (filter, random, m) = (kind == "ellipsoid" ? null : new SafetyFilter(result), new Random(2), result.Plant.InputCount);
        foreach (var (x, p, expected, isInside) in Samples(result, count: 2000))
        {
            double[] u = new double[m], own = new double[m], wanted = [.. expected.Select(entry => entry + (4 * random.NextDouble()) - 2)];
            Assert.Equal((isInside ? 1 : 0, isInside ? 0 : 1), (Function<Contains>("pdrci_contains")(x), Function<Control>("pdrci_control")(x, p, u)));
            Assert.Equal(expected, u, Near);
            if (filter is not null)
            {
                Assert.Equal((int)filter.Apply(x, p, wanted, own), Function<Filter>("pdrci_filter")(x, p, wanted, u));
                Assert.Equal(own, u, (a, b) => Math.Abs(a - b) < (isInside ? 1e-9 : 1e-6));
            }
        }

        Assert.Equal(result.Plant.VertexCount > 1 ? 2 : 0, Function<Control>("pdrci_control")([.. result.SafeSet.Centre], [7, 7], new double[m]));
    }

    [TheoryWith("/usr/bin/python3", "-c", "import numpy")]
    [MemberData(nameof(Kinds))]
    public void The_python_file_equals_the_library(string kind) => AssertScript(kind, "safe.py", (folder, samples) => OtherProgram.Run(
        "/usr/bin/python3",
        folder.Write("main.py", "import safe\n" + string.Concat(samples.Select(sample => $"print(int(safe.contains({sample.X})), *safe.control({sample.X}, {sample.P}))\n")))));

    [TheoryWith("octave-cli", "--version")]
    [MemberData(nameof(Kinds))]
    public void The_matlab_file_equals_the_library(string kind) => AssertScript(kind, "safe.m", (folder, samples) => OtherProgram.Run(
        "octave-cli", "--path", folder.Root,
        folder.Write("main.m", "s = safe();\n" + string.Concat(samples.Select(sample => $"fprintf('%.17g ', s.contains({sample.X}), s.control({sample.X}, {sample.P}));\n")))));

    [Fact]
    public void An_unknown_language_or_an_unproved_set_is_refused()
    {
        using var folder = new ScratchFolder();
        Pdrci("export", Printed, "-o", folder["code.rs"]).AssertRefused("FILE.c");
        Pdrci("export", Printed, "-o", folder["my-set.m"]).AssertRefused("MATLAB cannot call");
        Assert.Equal(1, Pdrci("export", folder.Write("wrong.json", File.ReadAllText(Printed).Replace("2.4373", "2.5")), "-o", folder["code.c"]).Exit);
        Assert.False(File.Exists(folder["code.c"]));
    }

    [Fact]
    public void Simulate_and_report_show_the_three_sets_and_the_filter()
    {
        using var folder = new ScratchFolder();
        Export("vertex", folder, "code.c");
        var reckless = Pdrci("simulate", folder["result.json"], "--json").Json.GetProperty("reckless");
        Assert.Equal([false, true], reckless.EnumerateArray().Select(batch => batch.GetProperty("setRatio").GetDouble() <= 1));
        Assert.Matches("the gain's set .*, the grown set .*, (a bound on )?the ceiling", Pdrci("simulate", folder["result.json"]).Out);

        Assert.Equal(0, Pdrci("report", folder["result.json"], "-o", folder["page.html"]).Exit);
        Assert.All(["own set", "eiling", "Reckless, filtered"], label => Assert.Contains(label, File.ReadAllText(folder["page.html"])));
    }

    private static bool Near(double a, double b) => Math.Abs(a - b) < 1e-9;

    private static void AssertScript(string kind, string file, Func<ScratchFolder, IEnumerable<(string X, string P)>, Outcome> run)
    {
        static string List(double[] values) => $"[{string.Join(", ", values.Select(Show.Exact))}]";
        using var folder = new ScratchFolder();
        var samples = Samples(Export(kind, folder, file), count: 100).ToList();
        var printed = run(folder, samples.Select(sample => (List(sample.X), List(sample.P))));
        Assert.True(printed.Exit == 0, printed.Error);
        Assert.Equal(
            samples.SelectMany(sample => sample.U.Prepend(sample.IsInside ? 1 : 0)),
            printed.Out.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(word => double.Parse(word, CultureInfo.InvariantCulture)),
            Near);
    }

    private static SynthesisResult Export(string kind, ScratchFolder folder, string file)
    {
        var result = Results.GetOrAdd(kind, _ => (SynthesisResult)(kind switch
        {
            "gain" => ResultFile.Load(Printed),
            "vertex" => Synthesis.Run(ProblemFile.Parse(Hostile), new() { Controller = ControllerKind.Vertex, Starts = 1 }),
            "ellipsoid" => Synthesis.Run(ProblemFile.Parse(Hostile), new() { Shape = SetShape.Ellipsoid }),
            _ => Synthesis.Run(ProblemFile.Parse("""{"A": -0.5, "constraints": {"xMin": -1, "xMax": 5}}""")),
        }));
        Assert.Equal(0, Pdrci("export", folder.Write("result.json", ResultFile.ToJson(result)), "-o", folder[file]).Exit);
        return result;
    }

    /// <summary>States inside and a little outside, with the library's input.</summary>
    private static IEnumerable<(double[] X, double[] P, double[] U, bool IsInside)> Samples(SynthesisResult result, int count)
    {
        var (set, random) = (result.SafeSet, new Random(1));
        for (var i = 0; i < count; i++)
        {
            var (direction, share) = (Vector<double>.Build.Dense(set.Centre.Count, _ => random.NextDouble() - 0.5), random.NextDouble());
            var reach = Enumerable.Range(0, 400).Select(step => Math.Pow(1.05, step) / 10).First(length => !set.Contains(set.Centre + (length * direction)));
            var x = set.Centre + (1.2 * Math.Sqrt(random.NextDouble()) * reach * direction);
            double[] p = result.Plant.Definition.Parameters is { } named ? [.. named.Select(own => own.Min + (share * (own.Max - own.Min)))] : result.Plant.VertexCount == 1 ? [1] : [share, 1 - share];
            yield return ([.. x], p, [.. set.Input(x, result.Plant.Xi(p))], set.Contains(x));
        }
    }
}
