using PdRci.Conic.Tests.Support;

namespace PdRci.Conic.Tests;

public class ClarabelFileTests
{
    [Fact]
    public void An_exponential_cone_has_no_size()
    {
        using var writer = new StringWriter();

        ClarabelFile.Write(Programs.Minimise([1], [Cone.Exponential()], [1, 0], [1, 0], [0, 1]), writer);

        Assert.EndsWith("""cones":[{"ExponentialConeT":[]}]}""" + "\n", writer.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_file_has_clarabels_keys_and_zero_based_columns()
    {
        Cone[] cones = [Cone.Zero(1), Cone.Nonnegative(1), Cone.SecondOrder(2), Cone.Semidefinite(1)];
        var problem = Programs.Minimise([1, 0.5], cones, [1, -1, 0], [2, 0, -2], [3, -3, 0], [4, 0, 0], [5, 0, 0.25]);
        using var writer = new StringWriter();

        ClarabelFile.Write(problem, writer);

        const string Expected = """
            {"P":{"m":2,"n":2,"colptr":[0,0,0],"rowval":[],"nzval":[]},"q":[1,0.5],
            "A":{"m":5,"n":2,"colptr":[0,2,4],"rowval":[0,2,1,4],"nzval":[1,3,2,-0.25]},"b":[1,2,3,4,5],
            "cones":[{"ZeroConeT":1},{"NonnegativeConeT":1},{"SecondOrderConeT":2},{"PSDTriangleConeT":1}]}
            """;
        Assert.Equal(Expected.ReplaceLineEndings("") + "\n", writer.ToString());
    }
}
