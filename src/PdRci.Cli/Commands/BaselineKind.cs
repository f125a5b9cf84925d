using PdRci.Invariance;

namespace PdRci.Cli;

internal enum BaselineKind
{
    Ceiling,
    Robust,
    Independent,
    Lqr,
}

/// <summary>The baselines as the commands name and run them.</summary>
internal static class BaselineKinds
{
    public static string Title(this BaselineKind kind) => kind switch
    {
        BaselineKind.Ceiling => "Ceiling",
        BaselineKind.Robust => "Maximal robust set",
        BaselineKind.Independent => "Maximal robust set with independent A and B",
        _ => "Maximal set of the LQR gain",
    };

    /// <summary>The facets that take seconds to reach. Where inputs are projected away, the work grows steeply with the dimension.</summary>
    public static int AffordableFacets(this BaselineKind kind, Plant plant) => kind.Dimension(plant) switch
    {
        > 4 when kind == BaselineKind.Lqr => 5000,
        <= 3 => 5000,
        4 => 3000,
        5 => 1000,
        6 => 500,
        7 => 120,
        _ => 50,
    };

    public static int Dimension(this BaselineKind kind, Plant plant) => plant.StateCount + (kind == BaselineKind.Lqr ? 0 : plant.InputCount);

    public static void CheckSize(this BaselineKind kind, Plant plant)
    {
        if (kind != BaselineKind.Lqr && kind.Dimension(plant) > SizeLimits.BaselineDimension)
        {
            throw new InvalidInputException(
                $"This baseline takes at most {SizeLimits.BaselineDimension} states and inputs together, but the plant has {kind.Dimension(plant)}. Use the set of a gain, such as lqr.");
        }
    }

    public static BaselineResult Compute(this BaselineKind kind, Plant plant, BaselineBudget budget, CancellationToken token) => kind switch
    {
        BaselineKind.Ceiling => Baselines.Ceiling(plant, budget, token),
        BaselineKind.Robust => Baselines.Robust(plant, budget, token),
        BaselineKind.Independent => Baselines.Independent(plant, budget, token),
        _ => Baselines.OfGain(plant, [Baselines.LqrGain(plant)], budget, cancellationToken: token),
    };
}
