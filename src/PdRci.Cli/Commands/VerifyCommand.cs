using System.CommandLine;
using PdRci.Invariance;

namespace PdRci.Cli;

internal sealed class VerifyCommand : ToolCommand
{
    private readonly Option<double?> decay;

    public VerifyCommand()
        : base("verify", "Check a result again", "RESULT", "pdrci verify di.result.json") =>
        decay = With(Flags.Decay("Also prove that the successors lie within this multiple of the set [default: the file's]"));

    protected override ExitCode Run(string path, ParseResult parsed, Terminal terminal)
    {
        var result = ResultFile.Load(path, parsed.GetValue(decay));
        if (parsed.GetValue(Json))
        {
            terminal.PrintJson(writer =>
            {
                writer.WriteBoolean("verified", result.Verification.IsVerified);
                writer.WriteFinite("volume", result.Volume);
                writer.WriteFinite("volumeError", result.VolumeError);
                writer.WriteNumber("facets", result.Facets);
                RunRecord.Write(writer, result.Verification);
                writer.WriteTexts("notes", ResultSummary.Remarks(result));
            });
        }
        else
        {
            // The file's ceiling is a claim that was not checked here.
            ResultSummary.Print(terminal, result, ceiling: null);
        }

        return result.Verification.IsVerified ? ExitCode.Done : ExitCode.Negative;
    }
}
