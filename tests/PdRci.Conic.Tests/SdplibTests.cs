using System.Globalization;
using PdRci.Conic.Tests.Support;

namespace PdRci.Conic.Tests;

public class SdplibTests
{
    public static TheoryData<string, string, string> Expected()
    {
        var data = new TheoryData<string, string, string>();
        foreach (var fields in File.ReadLines(Repository.Reference("sdplib/expected.tsv")).Skip(1).Select(line => line.Split('\t')))
        {
            data.Add(fields[0], fields[1], fields[2]);
        }

        return data;
    }

    [ReferenceDataTheory]
    [MemberData(nameof(Expected))]
    public void Default_settings_give_the_published_answer(string name, string expected, string relativeTolerance)
    {
        var problem = SdpaFile.Read(Repository.Reference($"sdplib/{name}.dat-s"));
        var solution = new InteriorPointSolver().Solve(problem);
        if (expected == "primal-infeasible")
        {
            Conditions.AssertInfeasible(problem, solution);
        }
        else if (expected == "dual-infeasible")
        {
            Conditions.AssertUnbounded(problem, solution);
        }
        else
        {
            AssertValue(problem, solution, double.Parse(expected, CultureInfo.InvariantCulture), double.Parse(relativeTolerance, CultureInfo.InvariantCulture));
        }
    }

    /// <summary>The values are CSDP's, to the digits on which its primal and dual agree.</summary>
    [ReferenceDataTheory]
    [InlineData("stage1", -6.1132418, 1e-7)]
    [InlineData("stage2", 18.5348, 1e-5)]
    public void Programs_of_the_papers_first_example_agree_with_csdp(string name, double expected, double relativeTolerance)
    {
        var problem = SdpaFile.Read(Repository.Reference($"sdp/{name}.dat-s"));

        AssertValue(problem, new InteriorPointSolver().Solve(problem), expected, relativeTolerance);
    }

    private static void AssertValue(ConicProblem problem, ConicSolution solution, double expected, double relativeTolerance)
    {
        Assert.InRange(solution.Status, SolveStatus.Solved, SolveStatus.AlmostSolved);
        Conditions.AssertOptimal(problem, solution, solution.Status == SolveStatus.Solved ? Conditions.TenTolerances : 1e-4);
        Assert.Equal(expected, solution.Objective, relativeTolerance * Math.Abs(expected));
    }
}
