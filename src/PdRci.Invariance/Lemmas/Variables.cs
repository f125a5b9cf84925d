namespace PdRci.Invariance;

/// <summary>Makes lists of variables.</summary>
internal static class Variables
{
    public static T[] Numbered<T>(string name, int count, Func<string, T> variable) => [.. Enumerable.Range(0, count).Select(i => variable($"{name}_{i}"))];

    public static Affine[] Diagonals(string name, int count, int side) => Numbered(name, count, own => Variable.Diagonal(own, side));

    /// <summary>For each vertex, the first that must have the same gain.</summary>
    public static int[] Leaders(Plant plant, bool fixedGain) => fixedGain ? new int[plant.VertexCount] : plant.Leaders;

    /// <summary>A variable for each vertex that the controller can tell from the others.</summary>
    public static PerVertex<Affine> Gains(Plant plant, string name, bool fixedGain, Func<string, Affine> variable)
    {
        var own = Scheduled(plant, name, fixedGain, variable);
        return PerVertex.Of(plant.VertexCount, k => own[plant.Leaders[k]]);
    }

    /// <summary>A variable for each vertex, or one that all share.</summary>
    public static PerVertex<Affine> Scheduled(Plant plant, string name, bool shared, Func<string, Affine> variable)
    {
        var common = shared ? variable(name) : null;
        return PerVertex.Of(plant.VertexCount, k => common ?? variable($"{name}_{k}"));
    }
}
