using System.CommandLine;
using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using PdRci.Conic;
using PdRci.Invariance;

namespace PdRci.Cli;

/// <summary>Kinds of flags, each of which says what it takes when it is given something else.</summary>
internal static class Flags
{
    private enum Backend
    {
        BuiltIn,
        Csdp,
    }

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<int?> Whole(string name, string description, int lowest, int highest) =>
        Parsed<int?>(name, description, "N", text =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) && value >= lowest && value <= highest
                ? value
                : throw Refusal(name, text, $"a whole number from {lowest} to {highest}"));

    public static Option<double?> Number(string name, string description, double lowest, double highest, string helpName = "X") =>
        Parsed<double?>(name, description, helpName, text => MatrixText.TryNumber(text, out var value) && value >= lowest && value <= highest
            ? value
            : throw Refusal(name, text, $"a number from {Show.Number(lowest)} to {Show.Number(highest)}, with a point for decimals"));

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum => Parsed<T?>(name, description, Words<T>("|"), text => Pick<T>(name, text));

    /// <summary>Several choices, with commas between them.</summary>
    public static Option<T[]?> Choices<T>(string name, string description)
        where T : struct, Enum => Parsed<T[]?>(name, description, Words<T>(","), text => [.. text.Split(',').Select(word => Pick<T>(name, word)).Distinct()]);

    public static Option<Matrix<double>?> Matrix(string name, string description, string helpName = "MATRIX") =>
        Parsed<Matrix<double>?>(name, description, helpName, text => MatrixText.Parse(text, name, message => new(message)));

    public static Option<double?> TimeLimit(string description) => Number("--time-limit", description, 0, 1e6, "SECONDS");

    public static Option<double?> Decay(string description) => Parsed<double?>("--decay", description, "FACTOR", text =>
        MatrixText.TryNumber(text, out var value) && Verifier.IsDecay(value) ? value : throw Refusal("--decay", text, "a factor above 0 and at most 1, such as 0.95"));

    public static Option<IConicSolver?> Solver() => Parsed<IConicSolver?>(
        "--solver", "The back end; csdp runs the program of that name [default: built-in]", Words<Backend>("|"), text => Pick<Backend>("--solver", text) == Backend.Csdp ? new CsdpSolver() : null);

    public static TimeSpan? Seconds(double? seconds) => seconds is { } value ? TimeSpan.FromSeconds(value) : null;

    private static string Words<T>(string separator)
        where T : struct, Enum => string.Join(separator, Enum.GetValues<T>().Select(RunRecord.Word));

    private static T Pick<T>(string name, string word)
        where T : struct, Enum =>
        Enum.TryParse<T>(word.Replace("-", "", StringComparison.Ordinal), ignoreCase: true, out var choice) && word.Trim().All(letter => char.IsLetter(letter) || letter == '-')
            ? choice
            : throw Refusal(name, word, $"one of {Words<T>(", ")}");

    private static InvalidInputException Refusal(string name, string text, string wanted) => new($"{name} is '{text}'. Give {wanted}.");

    private static Option<T?> Parsed<T>(string name, string description, string helpName, Func<string, T?> parse) => new(name)
    {
        Description = description,
        HelpName = helpName,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = argument =>
        {
            try
            {
                return parse(argument.Tokens[0].Value);
            }
            catch (InvalidInputException error)
            {
                argument.AddError(error.Message);
                return default;
            }
        },
    };
}
