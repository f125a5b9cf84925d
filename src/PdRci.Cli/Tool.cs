using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using PdRci.Conic;
using PdRci.Invariance;
using PdRci.Modeling;

namespace PdRci.Cli;

internal enum ExitCode
{
    Done,

    /// <summary>No set was found, or it is not verified, or a program is not solved.</summary>
    Negative,
    BadInput,
}

/// <summary>Parses the command line, runs a command, and turns every fault of the input into one message.</summary>
internal static class Tool
{
    private const string RootExample = "pdrci synth samples/double-integrator.json -o di.result.json --report di.html";

    public static int Run(string[] args, Terminal terminal)
    {
        var parsed = Root().Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        try
        {
            if (parsed.Action is ParseErrorAction || (parsed.Action is null && UnknownFlag(parsed, args) is not null))
            {
                throw UsageFault(parsed, args);
            }

            return parsed.Action is null && parsed.CommandResult.Command is ToolCommand command
                ? (int)command.Run(parsed, terminal)
                : parsed.Invoke(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception error) when (error is InvalidInputException or ModelException or SolverUnavailableException or IOException)
        {
            terminal.Tell($"pdrci: {error.Message}");
            return (int)ExitCode.BadInput;
        }
        catch (Exception error) when (error is OperationCanceledException or OutOfMemoryException)
        {
            terminal.Tell(error switch
            {
                InsufficientMemoryException => $"pdrci: {error.Message}",
                OutOfMemoryException => "pdrci: Out of memory. Try a smaller problem: fewer facets, or a lower Pólya order.",
                _ => "pdrci: Interrupted.",
            });
            return (int)ExitCode.Negative;
        }
    }

    private static Command Root()
    {
        return new Command("pdrci", "Computes and verifies robust invariant sets and scheduled gains for LPV plants.")
        {
            new HelpOption { Action = new HelpWithExample() },
            new Option<bool>("--version") { Description = "Show the version", Arity = ArgumentArity.Zero, Action = new ShowVersion() },
            new SynthCommand(),
            new VerifyCommand(),
            new SimulateCommand(),
            new ReportCommand(),
            new ExportCommand(),
            new MaximalCommand(),
            new SweepCommand(),
            new LmisCommand(),
            new SdpCommand(),
        };
    }

    private static List<string> KnownFlags(Command command) => [.. command.Options.SelectMany(option => option.Aliases.Append(option.Name)), "--help"];

    /// <summary>An unknown flag is taken for a file name by the parser, which then blames the word after it.</summary>
    private static string? UnknownFlag(ParseResult parsed, string[] args) => args.TakeWhile(arg => arg != "--")
        .Select(arg => arg.Split('=', ':')[0])
        .FirstOrDefault(arg => arg.StartsWith("--", StringComparison.Ordinal) && !KnownFlags(parsed.CommandResult.Command).Contains(arg));

    private static InvalidInputException UsageFault(ParseResult parsed, string[] args)
    {
        var command = parsed.CommandResult.Command;
        var cause = command switch
        {
            not ToolCommand => $"'{args[0]}' is not a command. {Spelling.Suggest(args[0], [.. command.Subcommands.Select(other => other.Name)], "commands")}",
            _ when UnknownFlag(parsed, args) is { } unknown => $"'{unknown}' is not an option of {command.Name}. {Spelling.Suggest(unknown, KnownFlags(command), "options")}",
            _ when command.Arguments.FirstOrDefault(argument => parsed.GetResult(argument)?.Tokens.Count is null or 0) is { } missing => $"{command.Name} needs a {missing.Name} file.",
            _ => parsed.Errors[0].Message,
        };
        return new($"{cause} See pdrci {(command is ToolCommand ? command.Name + " " : "")}--help.");
    }

    private sealed class HelpWithExample : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            new HelpAction().Invoke(parseResult);
            var output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Example:");
            output.WriteLine($"  {(parseResult.CommandResult.Command as ToolCommand)?.Example ?? RootExample}");
            return 0;
        }
    }

    private sealed class ShowVersion : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(typeof(Tool).Assembly.GetName().Version!.ToString(3));
            return 0;
        }
    }
}
