global using static PdRci.Cli.Tests.Outcome;
