using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Spectre.Console;

namespace PdRci.Cli;

/// <summary>
/// Runs work that takes a while, with its progress on standard error. The first Ctrl-C asks it to stop with what it
/// has; a second ends the process.
/// </summary>
internal static class LongTask
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(2);

    /// <param name="terminal">Where progress goes.</param>
    /// <param name="title">What is shown until the first report.</param>
    /// <param name="work">Takes a callback for a line of progress, safe on any thread, and the token that Ctrl-C cancels.</param>
    public static T Run<T>(Terminal terminal, string title, Func<Action<string>, CancellationToken, T> work)
    {
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        return terminal.IsInteractive ? WithSpinner(terminal, title, work, stop.Token) : work(Log(terminal), stop.Token);

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }
    }

    /// <summary>Plain lines for a log: the first, then one every few seconds.</summary>
    private static Action<string> Log(Terminal terminal)
    {
        var (clock, due, gate) = (Stopwatch.StartNew(), TimeSpan.Zero, new Lock());
        return line =>
        {
            lock (gate)
            {
                if (clock.Elapsed >= due)
                {
                    due = clock.Elapsed + LogInterval;
                    terminal.Tell(line);
                }
            }
        };
    }

    /// <summary>Kept apart, so that Spectre is loaded only when a person is watching.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T WithSpinner<T>(Terminal terminal, string title, Func<Action<string>, CancellationToken, T> work, CancellationToken token)
    {
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes });
        return console.Status().Start(Markup.Escape(Show.Text(title)), status =>
        {
            using var notice = token.Register(() => status.Status("Stopping with the best so far. Press Ctrl-C again to quit at once."));
            return work(line => status.Status = token.IsCancellationRequested ? status.Status : Markup.Escape(Show.Text(line)), token);
        });
    }
}
