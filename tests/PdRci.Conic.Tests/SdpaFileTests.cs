using System.Globalization;
using System.Text;
using PdRci.Conic.Tests.Support;

namespace PdRci.Conic.Tests;

public class SdpaFileTests
{
    /// <summary>min x + y with [x 2; 2 y] ≽ 0, x ≥ 4 and y ≥ 0, which is 5.</summary>
    private const string Text = """
        " A comment
        * Another
        2 = mDIM
        2=nBLOCK
        (2, -2) = bLOCKsTRUCT
        {1.0, +1D0}
        0 1 1 2 -2
        0 2 1 1 4.0e0

        1 1 1 1 1
        2 1 2 2 1
        1 2 1 1 1
        2 2 2 2 1
        """;

    [Fact]
    public void Entries_become_the_standard_form()
    {
        var problem = Read(Text);

        Assert.Equal([Cone.Semidefinite(2), Cone.Nonnegative(2)], problem.Cones.ToArray());
        Assert.Equal([0, 2 * Math.Sqrt(2), 0, -4, 0], problem.B.ToArray());
        Assert.Equal([0, 3, 2, 4], problem.A.RowIndices);
        Assert.Equal([-1, -1, -1, -1], problem.A.Values);
    }

    [Theory]
    [InlineData("\n", "\n")]
    [InlineData("\n", "\r\n")]
    [InlineData("0 1 1 2", "0\t1\t2\t1")]
    [InlineData("{1.0, +1D0}", "1\n1")]
    [InlineData("(2, -2)", "2\n-2")]
    public void Real_files_vary(string from, string to) =>
        Assert.Equal(5, new InteriorPointSolver().Solve(Read(Text.Replace(from, to, StringComparison.Ordinal))).Objective, 1e-6);

    [Fact]
    public void A_gzipped_file_is_read_unless_it_is_cut_short()
    {
        using var packed = new MemoryStream();
        using (var gzip = new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionLevel.NoCompression))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Text));
        }

        Assert.Equal(Read(Text).B.ToArray(), SdpaFile.ReadStream(new MemoryStream(packed.ToArray())).B.ToArray());
        Assert.Contains("cut short", Assert.Throws<SdpaFormatException>(() => SdpaFile.ReadStream(new MemoryStream(packed.ToArray()[..^18]))).Message);
    }

    [Theory]
    [InlineData("2 = mDIM", "two", 3, "must be a whole number")]
    [InlineData("2 = mDIM", "-2", 3, "the number of variables is -2")]
    [InlineData("(2, -2)", "2 -2 3", 5, "more numbers follow the 2 block sizes")]
    [InlineData("{1.0, +1D0}", "1", 7, "more numbers follow the 2 objective coefficients")]
    [InlineData("0 1 1 2 -2", "0 1 1 2 NaN", 7, "must be a finite number")]
    [InlineData("0 1 1 2 -2", "0 1 1 2 1e999", 7, "must be a finite number")]
    [InlineData("0 1 1 2 -2", "0 1 1 3 -2", 7, "the column is 3, but the header allows 1 to 2")]
    [InlineData("0 1 1 2 -2", "3 1 1 2 -2", 7, "the matrix number is 3")]
    [InlineData("0 1 1 2 -2", "0 0 1 2 -2", 7, "the block number is 0")]
    [InlineData("0 1 1 2 -2", "0 2 1 2 -2", 7, "off the diagonal of block 2")]
    [InlineData("0 1 1 2 -2", "0 1 1 2 -2 7", 7, "more than five numbers")]
    [InlineData("2 2 2 2 1", "0 1 2 1 5", 13, "already given on line 7")]
    [InlineData("2 2 2 2 1", "2 2 2 2 1\n*INTEGER*\n*1", 15, "asks for whole numbers")]
    [InlineData("2 2 2 2 1", "2 2 2 2 1\n*RANK1\n*1", 15, "asks for matrices of rank 1")]
    [InlineData("0 1 1 2 -2", "{ {0, -2}, {-2, 0} }", 7, "as in the dense format")]
    [InlineData("2 2 2 2 1", "2 2 2", 13, "the line ends where the column should be")]
    public void A_fault_is_reported_with_its_line(string from, string to, int line, string expected)
    {
        var fault = Assert.Throws<SdpaFormatException>(() => Read(Text.Replace(from, to, StringComparison.Ordinal)));

        Assert.Equal(line, fault.Line);
        Assert.StartsWith($"Line {line}: ", fault.Message, StringComparison.Ordinal);
        Assert.Contains(expected, fault.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("2\n")]
    [InlineData("2\n1\n2\n1")]
    [InlineData("2\n1\n2\n1 1\n")]
    public void A_file_cut_short_says_so(string text) =>
        Assert.Contains("cut short", Assert.Throws<SdpaFormatException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("2000000000\n1\n2\n1\n")]
    [InlineData("50000000\n1\n2\n1\n")]
    [InlineData("1\n50000000\n2\n1\n")]
    [InlineData("1\n1\n2000000000\n1\n1 1 1 1 1\n")]
    [InlineData("1\n1\n-2147483648\n1\n1 1 1 1 1\n")]
    [InlineData("1\n1\n9000\n1\n1 1 1 1 1\n")]
    [InlineData("1\n1\n-40000000\n1\n1 1 1 1 1\n")]
    public void Absurd_sizes_are_refused_before_memory_is_taken(string text)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Throws<SdpaFormatException>(() => Read(text));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000);
    }

    [Fact]
    public void A_mutated_file_is_read_and_solved_or_refused_with_a_line()
    {
        string[] pieces = ["", "", " ", "\n", "-", "0", "1", "2", "9", ".", "e", "e300", "e-320", "99999999999", "\"", "{", "=", "NaN", "\0", "é"];
        var (random, solver, refused) = (new Random(11), new InteriorPointSolver(), 0);
        for (var trial = 0; trial < 5000; trial++)
        {
            var text = new StringBuilder(Text, 0, trial % 10 == 0 ? random.Next(8, Text.Length) : Text.Length, 0);
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(text.Length);
                text.Remove(at, random.Next(2)).Insert(at, pieces[random.Next(pieces.Length)]);
            }

            try
            {
                var problem = Read(text.ToString());
                Conditions.AssertFiniteAndWhole(problem, solver.Solve(problem));
            }
            catch (SdpaFormatException fault)
            {
                Assert.InRange(fault.Line, 1, text.ToString().Count('\n') + 1);
                refused++;
            }
        }

        Assert.InRange(refused, 500, 4500);
    }

    [Fact]
    public void Every_kind_of_cone_keeps_its_optimum_through_a_file() => Assert.All(Enumerable.Range(0, 30), seed =>
    {
        var (problem, optimum) = new Planted(Shape.Mixed, seed).WithOptimum();

        Assert.Equal(optimum, new InteriorPointSolver().Solve(Read(Write(problem))).Objective, 1e-6 * Math.Max(1, Math.Abs(optimum)));
    });

    [Theory]
    [MemberData(nameof(KnownCases.Names), MemberType = typeof(KnownCases))]
    public void Edge_cases_keep_their_answer_through_a_file(string name)
    {
        var (problem, optimum) = KnownCases.All[name];

        Assert.Equal(optimum, new InteriorPointSolver().Solve(Read(Write(problem))).Objective, 1e-6);
    }

    [Fact]
    public void The_text_ignores_the_culture()
    {
        var (culture, problem) = (CultureInfo.CurrentCulture, Programs.Minimise([-0.5], [Cone.Nonnegative(1)], [[1.5, -1]]));
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        try
        {
            Assert.Equal("1\n1\n-1\n-0.5\n0 1 1 1 -1.5\n1 1 1 1 -1\n", Write(Read(Write(problem))));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Fact]
    public void Writing_replaces_the_file_and_leaves_no_other()
    {
        var folder = Directory.CreateTempSubdirectory();
        var path = Path.Combine(folder.FullName, "problem.dat-s");
        File.WriteAllText(path, "old");

        SdpaFile.Write(Read(Text), path);

        Assert.Equal(Write(Read(Text)), Write(SdpaFile.Read(path)));
        Assert.Single(folder.GetFiles());
        folder.Delete(recursive: true);
        Assert.Contains(path + "'", Assert.Throws<DirectoryNotFoundException>(() => SdpaFile.Write(Read(Text), path)).Message, StringComparison.Ordinal);
    }

    private static ConicProblem Read(string text) => SdpaFile.Read(new StringReader(text));

    private static string Write(ConicProblem problem)
    {
        using var writer = new StringWriter();
        SdpaFile.Write(problem, writer);
        return writer.ToString();
    }
}
