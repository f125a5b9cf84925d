using System.Reflection;
using MathNet.Numerics.LinearAlgebra;
using PdRci.Conic;
using PdRci.Modeling;
using static PdRci.Modeling.Lmi;

namespace PdRci.Testing;

/// <summary>Random sizes and values for the arguments of a template.</summary>
internal sealed class Draw(int seed, int vertices)
{
    private readonly Dictionary<char, int> sizes = new() { ['1'] = 1, ['N'] = vertices };

    public Random Random { get; } = new(seed);

    public int Vertices => vertices;

    /// <summary>The size that a letter stands for, from 0 to 3. N is the number of vertices.</summary>
    public int Size(char letter) => sizes.TryGetValue(letter, out var size) ? size : sizes[letter] = Random.Next(4);

    /// <summary>Dense data, with the shape given as two letters.</summary>
    public Matrix<double> Data(string shape) => Matrix<double>.Build.Dense(Size(shape[0]), Size(shape[1]), (_, _) => (2 * Random.NextDouble()) - 1);

    /// <summary>Whatever the type asks for. A third letter makes a variable symmetric (s) or diagonal (d).</summary>
    public object Argument(Type type, string name, string shape) =>
        type == typeof(double) ? Random.NextDouble() + 0.5
        : type == typeof(bool) ? Random.Next(2) == 0
        : type == typeof(Scalar) ? Variable.Scalar(name)
        : type == typeof(Matrix<double>) ? Data(shape)
        : type == typeof(Affine) ? Unknown(name, shape)
        : type == typeof(PerVertex<double>) ? PerVertex.Of(vertices, _ => Random.NextDouble())
        : type == typeof(PerVertex<Scalar>) ? PerVertex.Of(vertices, k => Variable.Scalar($"{name}{k}"))
        : type == typeof(PerVertex<Matrix<double>>) ? PerVertex.Of(vertices, _ => Data(shape))
        : PerVertex.Of(vertices, k => Unknown($"{name}{k}", shape));

    private Affine Unknown(string name, string shape) => shape[^1] switch
    {
        's' => Variable.Symmetric(name, Size(shape[0])),
        'd' => Variable.Diagonal(name, Size(shape[0])),
        _ => Variable.Full(name, Size(shape[0]), Size(shape[1])),
    };
}

/// <summary>Compares a template's generated overload with the method itself, called at every combination of its indices.</summary>
internal static class TemplateOracle
{
    private const BindingFlags Static = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    public static IEnumerable<MethodInfo> TemplatesIn(params Assembly[] assemblies) =>
        assemblies.SelectMany(assembly => assembly.GetTypes()).SelectMany(type => type.GetMethods(Static)).Where(method => method.IsDefined(typeof(LmiTemplateAttribute)));

    public static string NameOf(MethodInfo template) => $"{template.DeclaringType!.Name}.{template.Name}";

    public static void AssertSameData(MethodInfo template, Func<Draw, ParameterInfo, object> argument) => Seeded.ForAll(1..5, 0..4, seedsEach: 2, (seed, vertices, order) =>
    {
        var draw = new Draw(seed, vertices);
        var indices = template.GetParameters().Where(parameter => parameter.ParameterType == typeof(Vertex)).ToList();
        var given = template.GetParameters().Except(indices).ToDictionary(parameter => parameter, parameter => argument(draw, parameter));
        var overload = template.DeclaringType!.GetMethod(template.Name, Static, [.. given.Keys.Select(parameter => parameter.ParameterType)])!;

        var compiled = (Affine)overload.Invoke(null, [.. given.Values])!;
        var interpreted = Template.Of(
            template.Name,
            [.. indices.Select(index => index.GetCustomAttribute<SimplexAttribute>()?.Name ?? "ξ")],
            at => (Affine)template.Invoke(null, [.. template.GetParameters().Select(parameter => given.GetValueOrDefault(parameter) ?? at[indices.IndexOf(parameter)])])!);

        Assert.Equal((interpreted.Rows, interpreted.Columns), (compiled.Rows, compiled.Columns));
        AssertSame(SubjectTo(Polya(Entrywise(interpreted) >= 0, order)).ToConic(), SubjectTo(Polya(Entrywise(compiled) >= 0, order)).ToConic());
        if (compiled.Rows == compiled.Columns)
        {
            // A symmetric template goes into its LMI as it is, mirrored blocks and all. Any other must be refused both ways.
            var isSymmetric = Record.Exception(() => SubjectTo(interpreted > 0)) is null;
            Assert.Equal(isSymmetric, Record.Exception(() => SubjectTo(compiled > 0)) is null);
            AssertSame(SubjectTo(Polya(He(interpreted) / 2 < 0, order)).ToConic(), SubjectTo(Polya((isSymmetric ? compiled : He(compiled) / 2) < 0, order)).ToConic());
        }
    });

    private static void AssertSame(ConicProblem expected, ConicProblem actual)
    {
        Assert.Equal(expected.Cones.ToArray(), actual.Cones.ToArray());
        Assert.Equal(expected.A.Columns, actual.A.Columns);
        var difference = new Dictionary<(int Row, int Column), double>();
        foreach (var (problem, sign) in new[] { (expected, 1), (actual, -1) })
        {
            for (var column = 0; column < problem.A.Columns; column++)
            {
                for (var i = problem.A.ColumnStarts[column]; i < problem.A.ColumnStarts[column + 1]; i++)
                {
                    var place = (problem.A.RowIndices[i], column);
                    difference[place] = difference.GetValueOrDefault(place) + (sign * problem.A.Values[i]);
                }
            }
        }

        var errors = difference.Values.Concat(expected.B.ToArray().Zip(actual.B.ToArray(), (a, b) => a - b));
        Assert.InRange(errors.Select(Math.Abs).Aggregate(0.0, Math.Max), 0, 1e-12);
    }
}
