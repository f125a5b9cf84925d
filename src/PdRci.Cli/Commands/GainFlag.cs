using System.CommandLine;
using MathNet.Numerics.LinearAlgebra;
using PdRci.Invariance;
using PdRci.Modeling;

namespace PdRci.Cli;

/// <summary>The flag --gain: the word lqr, a matrix, or a result file.</summary>
internal static class GainFlag
{
    public static Option<string?> Create(string purpose) =>
        new("--gain") { Description = $"{purpose}: lqr, the K of u = Kx as \"[-0.2 -0.8]\", or a result file", HelpName = "lqr|K" };

    public static PerVertex<Matrix<double>>? Read(string? text, Plant plant) => text?.Trim() switch
    {
        null => null,
        var word when word.Equals("lqr", StringComparison.OrdinalIgnoreCase) => [Baselines.LqrGain(plant, plant.Model.Qx, plant.Model.Qu)],
        ['[' or '-' or '.' or (>= '0' and <= '9'), ..] when !File.Exists(text) => [MatrixText.Parse(text, "--gain", message => new(message))],
        _ => File.Exists(text)
            ? ResultFile.Load(text).SafeSet.Gain.K
            : throw new InvalidInputException($"--gain is '{text}', and there is no such file. Give lqr, a matrix such as \"[-0.2 -0.8]\", or a result file."),
    };
}
