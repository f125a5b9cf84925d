using PdRci.Modeling;

namespace PdRci.Samples;

/// <summary>How to test a formulation of your own: pin what it generates, and check it against an answer that you know.</summary>
public class RobustStabilityTests
{
    /// <summary>A change shows as a *.received.txt file. Read its difference, and rename it to *.verified.txt to accept it.</summary>
    [Fact]
    public Task GeneratesTheSameLmis() => Verify(RobustStability.Conditions(RobustStability.Plant(1.5), order: 1).Snapshot(digits: 4));

    /// <summary>By hand, order 0 asks for a³ &lt; a² + 1.</summary>
    [Fact]
    public void OrderZeroStopsAtTheRootOfItsCubic() => Assert.Equal(1.465571, RobustStability.LargestProved(order: 0), tolerance: 1e-4);

    [Fact]
    public void AHigherOrderProvesMore() =>
        Assert.IsType<Solved>(Search.PolyaOrder(order => RobustStability.Conditions(RobustStability.Plant(1.8), order), maxOrder: 20).Outcome);

    [Fact]
    public void NoOrderProvesAnUnstablePlant() =>
        Assert.IsType<Infeasible>(Search.PolyaOrder(order => RobustStability.Conditions(RobustStability.Plant(2.01), order), maxOrder: 20).Outcome);
}
