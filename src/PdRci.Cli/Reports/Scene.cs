using MathNet.Numerics.LinearAlgebra;
using PdRci.Geometry;
using PdRci.Invariance;

namespace PdRci.Cli;

/// <summary>The sets and runs that the plots of one result show, each computed once.</summary>
internal sealed class Scene
{
    public const int Steps = 30;

    private const int Positions = 40;

    /// <summary>The most states and inputs for which the ceiling is cheap.</summary>
    private const int CeilingDimension = 6;

    public Scene(SynthesisResult result)
    {
        Result = result;
        var (plant, set) = (result.Plant, result.Set);
        Frames = [.. Path(plant.VertexCount).Select(xi => new Frame(xi, set.Slice(xi), set.Gain(xi)))];
        CanBeDrawn = result.Volume > 0 && Frames.All(frame => frame.Slice.IsBounded && double.IsFinite(frame.Slice.Volume));
    }

    public SynthesisResult Result { get; }

    public bool CanBeDrawn { get; }

    /// <summary>The slider's positions: ξ walks from each vertex of the simplex to the next.</summary>
    public IReadOnlyList<Frame> Frames { get; }

    public IReadOnlyList<Trajectory> Runs => field ??= Simulation.Run(Result.Plant, Result.Set, new() { Steps = Steps, Runs = Result.Plant.StateCount <= 2 ? 12 : 6 });

    /// <summary>The ceiling or a bound on it, where that is cheap and bounded.</summary>
    public BaselineResult? Ceiling => CeilingRun.Value is { Set: { IsBounded: true, Volume: > 0 } } ceiling ? ceiling : null;

    /// <summary>The limits on the states alone, cut off far outside any plot, or null if there are none.</summary>
    public Polytope? Limits => field ??= StateLimits();

    private Lazy<BaselineResult?> CeilingRun => field ??= new(() => BaselineKind.Ceiling.Dimension(Result.Plant) is <= CeilingDimension and var dimension
        ? Baselines.Ceiling(Result.Plant, new() { Steps = 200, Facets = BaselineKinds.AffordableFacets(dimension) / 4 })
        : null);

    public static Vector<double> Axis(int dimension, int state) => Vector<double>.Build.Dense(dimension, j => j == state ? 1 : 0);

    private static IEnumerable<double[]> Path(int vertices)
    {
        var perEdge = Math.Max(1, Positions / Math.Max(1, vertices - 1));
        for (var position = 0; position <= perEdge * (vertices - 1); position++)
        {
            yield return [.. Enumerable.Range(0, vertices).Select(k => Math.Max(0, perEdge - Math.Abs(position - (k * perEdge))) / (double)perEdge)];
        }
    }

    private Polytope? StateLimits()
    {
        var (plant, n) = (Result.Plant, Result.Plant.StateCount);
        var rows = plant.Hx.EnumerateRows().Where((_, i) => plant.Hu.Row(i).All(entry => entry == 0)).ToList();
        var far = Vector<double>.Build.Dense(n, j => 100 * Frames.Max(frame => frame.Slice.Support(Axis(n, j))));
        return rows.Count == 0
            ? null
            : Polytope.FromInequalities(Matrix<double>.Build.DenseOfRowVectors(rows), Vector<double>.Build.Dense(rows.Count, 1)).Intersect(Polytope.Box(-far, far));
    }

    internal sealed record Frame(double[] Xi, Polytope Slice, Matrix<double> Gain);
}
