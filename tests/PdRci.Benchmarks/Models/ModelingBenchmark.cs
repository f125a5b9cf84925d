using System.CommandLine;
using System.Diagnostics;
using PdRci.Conic;
using PdRci.Invariance;
using PdRci.Modeling;
using PdRci.Testing;
using static PdRci.Benchmarks.Table;

namespace PdRci.Benchmarks.Models;

/// <summary>The time and memory of going from a model to conic data.</summary>
internal static class ModelingBenchmark
{
    public static Command Command()
    {
        var command = new Command("modeling", "Times the assembly of conic data: compiled against interpreted, against the solve, and at ten times the size.");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        var plant = ProblemFile.Load(Repository.Sample("double-integrator.json"));
        var steps = new Table("Stage 2 step", "Non-zeros", "Assembly µs", "ns each", "Allocated kB", "Solve µs", "Assembly ÷ solve");
        foreach (var (facets, order, count) in new[] { (8, 0, 60), (8, 26, 5), (34, 0, 5) })
        {
            steps.Add(Step(plant, facets, order, count));
        }

        var templates = new Table("Template M", "Compiled µs", "Interpreted µs", "Ratio", "Compiled kB", "Interpreted kB");
        foreach (var (states, vertices) in new[] { (2, 2), (4, 4), (2, 16) })
        {
            templates.Add(Invariance(states, vertices));
        }

        var loops = new Table("Built in a loop", "Count", "ms", "Allocated MB");
        foreach (var (name, build) in new (string, Func<int, Model>)[] { ("2×2 LMIs", SmallLmis), ("Terms of one sum", LongSum) })
        {
            foreach (var count in new[] { 10_000, 100_000 })
            {
                var (seconds, bytes) = Measure(() => build(count).ToConic());
                loops.Add(name, $"{count}", Figure(seconds * 1e3), Figure(bytes / 1e6));
            }
        }
    }

    private static Model SmallLmis(int count)
    {
        var t = Variable.Scalar("t");
        return Enumerable.Range(1, count).Aggregate(Minimize(t), (model, k) => model.SubjectTo(Block([[t, (double)k / count], [Star, t]]) >= 0));
    }

    private static Model LongSum(int count) => Minimize(Enumerable.Range(1, count).Aggregate((Scalar)0, (sum, k) => sum + (k * Variable.Scalar("x"))));

    /// <summary>The mean over the steps of stage 2, each built from its variables and linearisation point as in a synthesis.</summary>
    private static string[] Step(Plant plant, int facets, int order, int steps)
    {
        var options = new SynthesisOptions { Method = SynthesisMethod.Paper, Facets = facets, PolyaOrder = order, Aim = VolumeAim.Slices };
        var run = SearchRun.Of(plant, options, progress: null, default);
        var lead = Start.Rows().Then(Steps.Stage1()).Take(run, [])[0];
        var (start, stage, solver) = (lead.Iterate!, new Stage2Program(new(), lead, run), new InteriorPointSolver());
        var points = Search.Successive(start, stage.Growing, stage.Next).Select(step => step.Value).Prepend(start).Take(steps).ToList();
        var problems = points.ConvertAll(at => stage.Growing(at).ToConic());

        var (assembly, bytes) = Measure(() => points.Sum(at => stage.Growing(at).ToConic().A.Rows));
        var (solve, _) = Measure(() => problems.Sum(problem => solver.Solve(problem, new() { ExtendedPrecision = false }).Iterations));
        var (count, entries) = (points.Count, problems.Sum(problem => problem.A.Values.Length));
        double[] figures = [assembly * 1e6 / count, assembly * 1e9 / entries, bytes / 1e3 / count, solve * 1e6 / count, assembly / solve];
        return [$"{facets} facets, order {order}", $"{entries / count}", .. figures.Select(Figure)];
    }

    /// <summary>One invariance LMI of stage 2, on dense random data.</summary>
    private static string[] Invariance(int n, int vertices)
    {
        var random = new Random(1);
        Matrix<double> Data(int rows, int columns) => Matrix<double>.Build.Dense(rows, columns, (_, _) => random.NextDouble());
        PerVertex<Matrix<double>> Each(int rows, int columns) => PerVertex.Of(vertices, _ => Data(rows, columns));

        var plant = new Plant(new() { A = Each(n, n), B = Each(n, 1), E = Each(n, 1), WMax = [1], XMax = [.. Enumerable.Repeat(1.0, n)] });
        var (P, Kbar) = (PerVertex.Of(vertices, k => Variable.Full($"P{k}", 2 * n, n)), PerVertex.Of(vertices, k => Variable.Full($"K{k}", 1, n)));
        var (X, D, Γ, ψ) = (Variable.Symmetric("X", n), Variable.Diagonal("D", 2 * n), Variable.Diagonal("Γ", 1), Variable.Scalar("ψ"));
        var (P0, W, Λ0) = (Each(2 * n, n), Data(n, n), Eye(2 * n));
        var compiled = Measure(() => SubjectTo(Theorem2.M(plant, P, P0, W, Kbar, X, Λ0, D, Γ, ψ) > 0).ToConic());
        var interpreted = Measure(() => SubjectTo(Template.Of("M", (k, l) => Theorem2.M(k, l, plant, P, P0, W, Kbar, X, Λ0, D, Γ, ψ)) > 0).ToConic());
        double[] figures = [compiled.Seconds * 1e6, interpreted.Seconds * 1e6, interpreted.Seconds / compiled.Seconds, compiled.Bytes / 1e3, interpreted.Bytes / 1e3];
        return [$"{n} states, {vertices} vertices", .. figures.Select(Figure)];
    }

    /// <summary>After a warm-up, the median of nine batches. Each batch is long enough to include its share of collections.</summary>
    private static (double Seconds, long Bytes) Measure(Func<object> work)
    {
        (double Seconds, long Bytes) Batch(double seconds)
        {
            var (start, allocated, calls) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread(), 0);
            for (; Stopwatch.GetElapsedTime(start).TotalSeconds < seconds; calls++)
            {
                GC.KeepAlive(work());
            }

            return (Stopwatch.GetElapsedTime(start).TotalSeconds / Math.Max(1, calls), (GC.GetAllocatedBytesForCurrentThread() - allocated) / Math.Max(1, calls));
        }

        Batch(1.5);
        return Enumerable.Range(0, 9).Select(_ => Batch(0.05)).Order().ElementAt(4);
    }
}
