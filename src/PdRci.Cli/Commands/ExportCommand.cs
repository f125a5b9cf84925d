using System.CommandLine;
using PdRci.Invariance;

namespace PdRci.Cli;

internal sealed class ExportCommand : ToolCommand
{
    private readonly Option<string?> output;

    public ExportCommand()
        : base("export", "Write the set and its controller as C, MATLAB or Python code", "RESULT", "pdrci export di.result.json -o controller.c") =>
        output = Output("--output", "The file, ending in .c, .m or .py; C also has the safety filter", "-o");

    protected override ExitCode Run(string path, ParseResult parsed, Terminal terminal)
    {
        var target = parsed.GetValue(output);
        Func<ExportData, string> write = Path.GetExtension(target)?.ToUpperInvariant() switch
        {
            ".C" => CodeFiles.C,
            ".M" => data => CodeFiles.Matlab(data, Path.GetFileNameWithoutExtension(target!)),
            ".PY" => CodeFiles.Python,
            _ => throw new InvalidInputException("export needs a file whose ending names the language. Give -o FILE.c, -o FILE.m or -o FILE.py."),
        };

        var result = ResultFile.Load(path);
        if (result.Verification.Failure is { } failure)
        {
            terminal.Tell($"pdrci: {path}: The set is not verified, so no code is written. {failure}");
            return ExitCode.Negative;
        }

        Write(terminal, target, () => write(new(result)));
        if (parsed.GetValue(Json))
        {
            terminal.PrintJson(writer => writer.WriteTexts("files", [target!]));
        }

        return ExitCode.Done;
    }
}
