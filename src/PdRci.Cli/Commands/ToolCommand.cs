using System.CommandLine;
using PdRci.Invariance;

namespace PdRci.Cli;

/// <summary>A command that reads one file. The files it is to write are checked before it starts.</summary>
internal abstract class ToolCommand : Command
{
    private readonly Argument<string> input;
    private readonly List<Option<string?>> outputs = [];

    protected ToolCommand(string name, string description, string inputName, string example)
        : base(name, description)
    {
        Example = example;
        Add(input = new(inputName) { Description = "The file to read" });
        Add(Json);
    }

    public string Example { get; }

    protected Option<bool> Json { get; } = Flags.Switch("--json", "Print one JSON object instead of text");

    public ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        var path = parsed.GetRequiredValue(input);
        CheckOutputs(path, outputs.Select(parsed.GetValue).OfType<string>());
        return Run(path, parsed, terminal);
    }

    protected static void CheckOutputs(string input, IEnumerable<string> paths)
    {
        var taken = new HashSet<string>(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        if (File.Exists(input))
        {
            taken.Add(OutputFile.Target(input));
        }

        foreach (var path in paths)
        {
            OutputFile.Check(path);
            if (!taken.Add(OutputFile.Target(path)))
            {
                throw new InvalidInputException($"{path}: This file is also the input or another output, and would be overwritten. Choose another name.");
            }
        }
    }

    /// <summary>Writes a file if its flag was given.</summary>
    protected static void Write(Terminal terminal, string? path, Func<string> content)
    {
        if (path is not null)
        {
            OutputFile.Write(path, content());
            terminal.Tell($"Wrote {path}");
        }
    }

    protected abstract ExitCode Run(string path, ParseResult parsed, Terminal terminal);

    protected Option<T> With<T>(Option<T> option)
    {
        Add(option);
        return option;
    }

    protected Option<string?> Output(string name, string description, params string[] aliases)
    {
        outputs.Add(With(new Option<string?>(name, aliases) { Description = description, HelpName = "FILE" }));
        return outputs[^1];
    }
}
