namespace PdRci.Invariance.Tests;

public class ReferenceCeilingTests
{
    /// <summary>The volumes come from an independent implementation in Python.</summary>
    [ReferenceDataTheory]
    [InlineData("antenna", 3.7298)]
    [InlineData("double-integrator-wide", 17.7726)]
    [InlineData("lane-keeping", 0.1874)]
    [InlineData("rational-double-integrator", 47.2171)]
    [InlineData("sixteen-vertex", 229.748)]
    [InlineData("unstable-four-vertex", 58.652)]
    [InlineData("van-der-pol", 1.905)]
    public void The_ceiling_has_its_known_volume(string plant, double volume)
    {
        var ceiling = Baselines.Ceiling(ProblemFile.Load(Repository.Reference($"plants/{plant}.json")));

        Assert.Equal(BaselineStatus.Converged, ceiling.Status);
        Assert.Equal(volume, ceiling.Set.Volume, 3e-4 * volume);
    }
}
