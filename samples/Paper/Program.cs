using PdRci.Samples.Paper;

// Reproduces the numerical examples of Gupta, Mejari, Falcone and Piga (arXiv 2009.09778).
var rest = args.Where(arg => arg != "--quick").ToList();
if (rest.Count > 1 || rest.Any(arg => arg.StartsWith('-')))
{
    Console.Error.WriteLine("Usage: dotnet run --project samples/Paper -c Release -- [FOLDER] [--quick]");
    return 2;
}

var folder = Directory.CreateDirectory(rest.FirstOrDefault() ?? "artifacts/paper").FullName;
Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Console.WriteLine("| Quantity | The paper | Ours |\n| --- | --- | --- |");
foreach (var (quantity, paper, ours) in new Examples(folder, quick: args.Contains("--quick")).Run())
{
    Console.WriteLine($"| {quantity} | {paper} | {ours} |");
}

Console.Error.WriteLine($"The figures are in {folder}");
return 0;
