using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static PdRci.Geometry.Tests.Shapes;

namespace PdRci.Geometry.Tests;

public class KnownShapeTests
{
    public static TheoryData<int> Dimensions => [1, 2, 3, 4, 5, 6];

    [Theory]
    [MemberData(nameof(Dimensions))]
    public void A_cube_has_its_known_counts_and_measures(int d)
    {
        var cube = Polytope.Symmetric(Identity(d));

        AssertClose(Math.Pow(2, d), cube.Volume);
        Assert.Equal(1 << d, cube.Vertices.Count);
        Assert.Equal(Enumerable.Range(0, 2 * d), cube.Facets.Select(facet => facet.Row));
        Assert.All(cube.Facets, facet =>
        {
            AssertClose(Math.Pow(2, d - 1), facet.Area);
            Assert.Equal(0, (facet.Centroid - cube.A.Row(facet.Row)).L2Norm(), 1e-12);
            Assert.Equal(1 << (d - 1), facet.Vertices.Count);
        });
    }

    [Theory]
    [MemberData(nameof(Dimensions))]
    public void A_cross_polytope_is_right_with_exact_and_with_rounded_ties(int d)
    {
        foreach (var map in new[] { Identity(d), Gaussian(d, d, seed: d) })
        {
            var cross = Polytope.Symmetric(CrossRows(d) * map);

            AssertClose(Math.Pow(2, d) / SpecialFunctions.Factorial(d) / Math.Abs(map.Determinant()), cross.Volume);
            Assert.Equal(2 * d, cross.Vertices.Count);
            Assert.Equal(1 << d, cross.Facets.Count);
            Assert.All(cross.Facets, facet => Assert.Equal(d, facet.Vertices.Count));
        }
    }

    [Theory]
    [MemberData(nameof(Dimensions))]
    public void Repeated_and_nearly_parallel_rows_count_once(int d)
    {
        var map = Gaussian(d, d, seed: 7);
        var rows = map.Stack(map).Stack(map + (1e-15 * Gaussian(d, d, seed: 8))).Stack(map + (1e-13 * Gaussian(d, d, seed: 9)));
        var box = Polytope.Symmetric(rows);

        AssertClose(Math.Pow(2, d) / Math.Abs(map.Determinant()), box.Volume, 1e-10);
        Assert.Equal(1 << d, box.Vertices.Count);
        Assert.Equal(2 * d, box.WithoutRedundantRows().A.RowCount);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e6)]
    public void A_far_off_box_is_cut_exactly(double rowScale)
    {
        var cut = Polytope.Box(Point(2000, -1), Point(2004, 1)).Intersect(Rows([rowScale, 0, 2001 * rowScale]));

        AssertClose(2, cut.Volume);
        Assert.Equal([1, 2, 3, 4], cut.Facets.Select(facet => facet.Row));
    }

    [Fact]
    public void A_set_beyond_the_first_guess_of_its_size_is_found()
    {
        var far = Polytope.Box(Point(1e10, 1e10), Point(1e10 + 2, 1e10 + 3)).Intersect(Rows([-1, -1, 1]));
        var needle = Rows([1, -1, 1], [-1, 1, 1], [1, 1, 1e9], [-1, -1, 1e9]);

        AssertClose(6, far.Volume);
        AssertClose(2e9, needle.Volume, 1e-6);
        Assert.Equal(4, needle.Vertices.Count);
    }

    [Fact]
    public void A_strip_is_unbounded_but_has_support_across()
    {
        var strip = Rows([1, 0, 1], [-1, 0, 1], [1, 0, 3]);

        Assert.False(strip.IsBounded);
        Assert.False(strip.IsEmpty);
        Assert.Equal(double.PositiveInfinity, strip.Volume);
        Assert.Equal(2, strip.Support(Point(2, 0)));
        Assert.Equal(double.PositiveInfinity, strip.Support(Point(1, 1e-30)));
        Assert.Equal(2, strip.WithoutRedundantRows().A.RowCount);
        AssertClose(2, strip.Project(0).Volume);
        Assert.False(strip.Project(1).IsBounded);
        Assert.Contains("unbounded", Assert.Throws<InvalidOperationException>(() => strip.Vertices).Message);
    }

    [Fact]
    public void Rows_that_contradict_give_an_empty_set()
    {
        foreach (var empty in new[] { Rows([-1, 0, -2], [0, -1, -2], [1, 1, 3]), Rows([0, 0, -1]), Rows([1, 0, 1], [-1, 0, -Math.BitIncrement(1)]) })
        {
            Assert.True(empty.IsEmpty);
            Assert.Equal(0, empty.Volume);
            Assert.Empty(empty.Vertices);
            Assert.Equal(double.NegativeInfinity, empty.Support(Point(1, 0)));
            Assert.True(empty.Project(1).IsEmpty);
        }
    }

    [Fact]
    public void A_flat_set_has_vertices_but_no_volume()
    {
        var point = Rows([-1, 0, -2], [0, -1, -1], [1, 1, 3]);
        var triangle = Polytope.ConvexHull([Point(1, 0, 0), Point(0, 1, 0), Point(0, 0, 1), Point(0.5, 0.25, 0.25)]);

        Assert.Equal(Point(2, 1), Assert.Single(point.Vertices));
        Assert.Equal(0, triangle.Volume);
        Assert.Equal(3, triangle.Vertices.Count);
        AssertClose(0.5, triangle.Project(0, 1).Volume);
    }

    [Fact]
    public void Vertices_in_the_plane_run_anticlockwise()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var polygon = Polytope.Symmetric(Gaussian(6, 2, seed));
            var v = polygon.Vertices;

            AssertClose(polygon.Volume, v.Select((p, i) => (p[0] * v[(i + 1) % v.Count][1]) - (p[1] * v[(i + 1) % v.Count][0])).Sum() / 2);
        }
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        Assert.Contains("Row 1 of b", Assert.Throws<ArgumentException>(() => Rows([1, 1], [-1, double.NaN])).Message);
        Assert.Contains("one bound for each row", Assert.Throws<ArgumentException>(() => Polytope.FromInequalities(Identity(2), Point(1))).Message);
        Assert.Contains("from 0 to 1", Assert.Throws<ArgumentException>(() => Polytope.Symmetric(Identity(2)).Project(2)).Message);
        Assert.Throws<ArgumentException>(() => Polytope.ConvexHull(Array.Empty<Vector<double>>()));
    }
}
