using MathNet.Numerics.LinearAlgebra;
using PdRci.Modeling;

namespace PdRci.Invariance;

/// <summary>The variables that both stages have.</summary>
internal sealed class SharedVariables(Plant plant, int rows, SynthesisOptions options)
{
    public PerVertex<Affine> Kbar { get; } = Scheduled(plant, "Kbar", options.FixedGain, name => Variable.Full(name, plant.InputCount, plant.StateCount));

    public Affine[] X { get; } = Numbered("X", rows, name => Variable.Symmetric(name, plant.StateCount));

    /// <summary>Null without a cost bound.</summary>
    public PerVertex<Affine>? Q { get; } = plant.Gamma is null ? null : Scheduled(plant, "Q", shared: false, name => Variable.Symmetric(name, plant.StateCount));

    /// <summary>Hxⱼ and Huⱼ, each as a matrix of one row.</summary>
    public (Matrix<double> Hx, Matrix<double> Hu)[] Limits { get; } = [.. Rows(plant.Hx).Zip(Rows(plant.Hu))];

    public static Matrix<double>[] Rows(Matrix<double> matrix) => [.. matrix.EnumerateRows().Select(row => row.ToRowMatrix())];

    public static T[] Numbered<T>(string name, int count, Func<string, T> variable) => [.. Enumerable.Range(0, count).Select(i => variable($"{name}_{i}"))];

    /// <summary>A variable for each vertex, or one that all share.</summary>
    public static PerVertex<Affine> Scheduled(Plant plant, string name, bool shared, Func<string, Affine> variable)
    {
        var common = shared ? variable(name) : null;
        return PerVertex.Of(plant.VertexCount, k => common ?? variable($"{name}_{k}"));
    }
}
