using MathNet.Numerics.LinearAlgebra;
using PdRci.Geometry;
using PdRci.Invariance;

namespace PdRci.Cli;

/// <summary>The sets and runs that the plots of one result show, each computed once.</summary>
internal sealed class Scene
{
    public const int Steps = 30;

    private const int Positions = 40, FewPositions = 4;

    /// <summary>The most states and inputs for which the ceiling is cheap.</summary>
    private const int CeilingDimension = 6;

    public Scene(SynthesisResult result)
    {
        Result = result;
        var (plant, set) = (result.Plant, result.SafeSet);
        Frames = [.. Path(plant, plant.StateCount <= Effort.RefinedStates ? Positions : FewPositions).Select(xi => new Frame(xi, set.At(xi), set.Gain.K.Blend(xi)))];
        CanBeDrawn = result.Volume > 0 && Frames.All(frame => double.IsFinite(frame.Volume));
    }

    public SynthesisResult Result { get; }

    public bool CanBeDrawn { get; }

    /// <summary>The slider's positions: ξ walks from each vertex to the next. Named parameters change one at a time, in the order of a Gray code.</summary>
    public IReadOnlyList<Frame> Frames { get; }

    public IReadOnlyList<Trajectory> Runs => field ??= Simulation.Of(Result.Plant, Result.SafeSet, new() { Steps = Steps, Runs = Result.Plant.StateCount <= 2 ? 12 : 6 });

    /// <summary>The ceiling or a bound on it, where that is cheap and bounded.</summary>
    public BaselineResult? Ceiling => CeilingRun.Value is { Set: { IsBounded: true, Volume: > 0 } } ceiling ? ceiling : null;

    /// <summary>The limits on the states alone, cut off far outside any plot, or null if there are none.</summary>
    public Polytope? Limits => field ??= StateLimits();

    private Lazy<BaselineResult?> CeilingRun => field ??= new(() => BaselineKind.Ceiling.Dimension(Result.Plant) <= CeilingDimension && Result.Plant.Centred(!Result.Plant.IsInFirstForm).UnlimitedState is null
        ? Baselines.Ceiling(Result.Plant, new() { Steps = 200, Facets = BaselineKind.Ceiling.AffordableFacets(Result.Plant) / 4 })
        : null);

    /// <summary>The least and the largest value of a state on any slice.</summary>
    public (double Low, double High) Extent(int state)
    {
        var (axis, slices) = (Axis(Result.Plant.StateCount, state), Frames.Select(frame => frame.Slice).Distinct().ToList());
        return (slices.Min(slice => slice.Farthest(-axis)[state]), slices.Max(slice => slice.Farthest(axis)[state]));
    }

    public static Vector<double> Axis(int dimension, int state) => Vector<double>.Build.Dense(dimension, j => j == state ? 1 : 0);

    private static IEnumerable<double[]> Path(Plant plant, int positions)
    {
        var vertices = plant.VertexCount;
        var order = Enumerable.Range(0, vertices).OrderBy(k => plant.Box is null ? k : k ^ (k >> 1)).ToList();
        var perEdge = Math.Max(1, positions / Math.Max(1, vertices - 1));
        for (var position = 0; position <= perEdge * (vertices - 1); position++)
        {
            yield return [.. order.Select(k => Math.Max(0, perEdge - Math.Abs(position - (k * perEdge))) / (double)perEdge)];
        }
    }

    private Polytope? StateLimits()
    {
        var (plant, n) = (Result.Plant, Result.Plant.StateCount);
        var rows = Enumerable.Range(0, plant.Hx.RowCount).Where(i => Enumerable.Range(0, plant.InputCount).All(j => plant.Hu[i, j] == 0)).ToList();
        var extents = Enumerable.Range(0, n).Select(Extent).ToList();
        var (middle, far) = (Result.SafeSet.Centre, Vector<double>.Build.Dense(n, j => 100 * (extents[j].High - extents[j].Low)));
        return rows.Count == 0
            ? null
            : Polytope.FromInequalities(Matrix<double>.Build.Dense(rows.Count, n, (i, j) => plant.Limits.A[rows[i], j]), Vector<double>.Build.Dense(rows.Count, i => plant.Limits.B[rows[i]]))
                .Intersect(Polytope.Box(middle - far, middle + far));
    }

    internal sealed record Frame(double[] Xi, SafeSet Slice, Matrix<double> Gain)
    {
        public double Volume => Slice.Measure().Volume;
    }
}
