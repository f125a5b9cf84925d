using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace PdRci.Modeling.Generators.Tests;

/// <summary>Every C# block of the manual is a program. It must compile cleanly, run, and print the text block that follows it, if one does.</summary>
[Collection(nameof(ManualTests))]
[CollectionDefinition(nameof(ManualTests), DisableParallelization = true)]
public partial class ManualTests
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order().Prepend("README.md");

    public static TheoryData<string, int> Programs
    {
        get
        {
            var programs = new TheoryData<string, int>();
            foreach (var page in Pages)
            {
                for (var number = 0; number < Program().Count(Text(page)); number++)
                {
                    programs.Add(page, number);
                }
            }

            return programs;
        }
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public void A_program_runs_as_the_manual_says(string page, int number)
    {
        var block = Program().Matches(Text(page))[number];
        var (compilation, diagnostics) = Compiler.Generate(Compiler.Of(OutputKind.ConsoleApplication, block.Groups["code"].Value));
        Assert.Empty(diagnostics);
        using var image = new MemoryStream();
        Assert.True(compilation.Emit(image).Success);

        var printed = Run(Assembly.Load(image.ToArray()).EntryPoint!);
        if (block.Groups["output"] is { Success: true } output)
        {
            Assert.Equal(output.Value.TrimEnd(), printed.TrimEnd());
        }
    }

    [Fact]
    public void Every_link_within_the_repository_leads_somewhere() => Assert.All(
        Pages.SelectMany(page => Link().Matches(Text(page)).Select(link => Path.Combine(Repository.Root, Path.GetDirectoryName(page)!, link.Groups["path"].Value))),
        path => Assert.True(Path.Exists(path), path));

    private static string Text(string page) => File.ReadAllText(Path.Combine(Repository.Root, page));

    private static string Run(MethodInfo entry)
    {
        var (console, folder, culture) = (Console.Out, Environment.CurrentDirectory, CultureInfo.CurrentCulture);
        using var printed = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        try
        {
            (Environment.CurrentDirectory, CultureInfo.CurrentCulture) = (Repository.Root, CultureInfo.InvariantCulture);
            Console.SetOut(printed);
            entry.Invoke(null, [Array.Empty<string>()]);
            return printed.ToString();
        }
        finally
        {
            (Environment.CurrentDirectory, CultureInfo.CurrentCulture) = (folder, culture);
            Console.SetOut(console);
        }
    }

    [GeneratedRegex(@"```csharp\n(?<code>.*?)```\n(\n```text\n(?<output>.*?)```)?", RegexOptions.Singleline)]
    private static partial Regex Program();

    [GeneratedRegex(@"\]\((?<path>[\w./-]+)(#[\w-]+)?\)")]
    private static partial Regex Link();
}
