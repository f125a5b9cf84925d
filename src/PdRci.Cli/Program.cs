using System.Text;
using PdRci.Cli;

// The locale must not decide how ξ and ≽ are written.
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var interactive = !Console.IsErrorRedirected && !Console.IsOutputRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
return Tool.Run(args, new Terminal(Console.Out, Console.Error) { IsInteractive = interactive });
