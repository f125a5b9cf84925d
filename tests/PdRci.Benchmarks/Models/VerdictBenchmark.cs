using System.CommandLine;
using PdRci.Benchmarks.Solvers;
using PdRci.Conic;
using PdRci.Modeling;
using PdRci.Testing;
using PdRci.Testing.Verdicts;

namespace PdRci.Benchmarks.Models;

/// <summary>Counts the right, wrong and undecided answers to models whose answer is known.</summary>
internal sealed class VerdictBenchmark(ScratchFolder folder, bool listsFailures)
{
    /// <summary>The relative error of an optimum that still counts as right.</summary>
    private const double Tolerance = 1e-4;

    private readonly PeerVerdicts _peers = new(folder);

    public static Command Command()
    {
        var (data, draws, list) = (Options.Data(), Options.Positive("--draws", "The number of random models.", 10_000), new Option<bool>("--list") { Description = "Name each model that we do not get right." });
        var command = new Command("verdicts", "Counts our right, wrong and undecided answers, and those of CSDP and SDPA.") { data, draws, list };
        command.SetAction(given =>
        {
            using var folder = new ScratchFolder();
            var benchmark = new VerdictBenchmark(folder, given.GetValue(list));
            var plants = StablePlant.Load(Path.Combine(given.GetRequiredValue(data).FullName, "lmi-plants", "plants.json"));
            Console.WriteLine("Right / wrong / undecided. All but the first column solve the same exported file.");
            var table = new Table("Models", "Model.Solve     ", "Our solver        ", "CSDP              ", "SDPA              ");
            table.Add(["Textbook", .. benchmark.Count(plants.SelectMany(Textbook.Cases))]);
            table.Add(["Random, well scaled", .. benchmark.Count(Draws(given.GetValue(draws) / 10, orders: 0))]);
            table.Add(["Random, units over 1e±6", .. benchmark.Count(Draws(given.GetValue(draws), orders: 6))]);
        });
        return command;
    }

    private static IEnumerable<Case> Draws(int count, double orders) => Enumerable.Range(0, count).Select(seed => RandomCases.Draw(seed, orders));

    /// <summary>
    /// A program with the model's own answer, which a margin in arbitrary units would change. So it is the closure, unless the
    /// constraints hold no constant: then the closure is met by 0, and any margin is as good as another.
    /// </summary>
    private static ConicProblem Export(Model model)
    {
        const double NoMargin = 1e-300;
        var problem = model.ToConic(new() { Margin = NoMargin });
        var b = Array.ConvertAll(problem.B.ToArray(), entry => Math.Abs(entry) > NoMargin ? entry : 0);
        return b.Any(entry => entry != 0) ? new(problem.Q, problem.A, b, problem.Cones) : model.ToConic(new() { Margin = 1 });
    }

    private static double? Ours(string file) => new InteriorPointSolver().Solve(SdpaFile.Read(file)) switch
    {
        { Status: SolveStatus.Solved } solution => solution.Objective,
        { Status: SolveStatus.PrimalInfeasible } => Case.Infeasible,
        { Status: SolveStatus.DualInfeasible } => Case.Unbounded,
        _ => null,
    };

    private IEnumerable<string> Count(IEnumerable<Case> cases)
    {
        var marks = cases.Select(Marks).ToList();
        return Enumerable.Range(0, 4).Select(solver => string.Join(" / ", Enum.GetValues<Mark>().Select(mark => marks.Count(row => row[solver] == mark))));
    }

    private Mark[] Marks(Case item)
    {
        var (file, problem) = (folder["model.dat-s"], Export(item.Model));
        SdpaFile.Write(problem, file);
        var hasObjective = problem.Q.ContainsAnyExcept(0);

        // An infeasible program may have a ray too, which is then true but no answer.
        Mark Grade(double? minimum) =>
            minimum is not { } value || (value, item.Optimum) is (Case.Unbounded, Case.Infeasible) ? Mark.Undecided
            : !double.IsFinite(value) ? item.Grade(value, Tolerance)
            : item.Grade(!hasObjective ? Case.Feasible : item.IsMaximum ? -value : value, Tolerance);

        Mark[] marks = [item.Grade(item.Model.Solve(), Tolerance), Grade(Ours(file)), Grade(_peers.Csdp(file)), Grade(_peers.Sdpa(file, hasObjective))];
        if (listsFailures && (marks[0], marks[1]) != (Mark.Right, Mark.Right))
        {
            Console.WriteLine($"{item.Name}: {string.Join(", ", marks)}");
        }

        return marks;
    }
}
