using MathNet.Numerics.LinearAlgebra;
using static PdRci.Geometry.Tests.Shapes;

namespace PdRci.Geometry.Tests;

public class RandomShapeTests
{
    public static TheoryData<int, int> Sizes => new() { { 2, 9 }, { 3, 12 }, { 4, 20 }, { 5, 14 }, { 6, 12 } };

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Facets_close_up_and_give_the_volume(int d, int rows)
    {
        var set = Polytope.FromInequalities(Gaussian(2 * rows, d, seed: d), Vector<double>.Build.Dense(2 * rows, 1));

        // The divergence theorem: Σ area·normal = 0 and Σ area·normal·centroidᵀ = volume·I.
        var normals = set.Facets.Select(facet => facet.Area * set.A.Row(facet.Row).Normalize(2)).ToList();
        var moment = normals.Zip(set.Facets, (normal, facet) => normal.OuterProduct(facet.Centroid)).Aggregate((a, b) => a + b);
        Assert.Equal(0, normals.Aggregate((a, b) => a + b).L2Norm() / set.Volume, 1e-11);
        Assert.Equal(0, ((moment / set.Volume) - Identity(d)).FrobeniusNorm(), 1e-11);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Units_that_differ_by_1e8_change_nothing(int d, int rows)
    {
        var F = Gaussian(rows, d, seed: 10 + d);
        var units = Matrix<double>.Build.DenseDiagonal(d, d, j => j % 2 == 0 ? 1e4 : 1e-4);
        var (plain, scaled) = (Polytope.Symmetric(F), Polytope.Symmetric(F * units));

        AssertClose(plain.Volume / units.Determinant(), scaled.Volume);
        Assert.Equal(plain.Vertices.Count, scaled.Vertices.Count);
        Assert.Equal(plain.Facets.Select(facet => facet.Row), scaled.Facets.Select(facet => facet.Row));
    }

    [Fact]
    public void Small_whole_numbers_give_the_vertices_of_a_search_through_all_triples()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 150; trial++)
        {
            var A = Matrix<double>.Build.Dense(6, 3, (_, _) => random.Next(-1, 2)).Stack(Identity(3)).Stack(-Identity(3));
            var b = Vector<double>.Build.Dense(12, i => i < 6 ? random.Next(-1, 3) : 1);
            var expected =
                from i in Enumerable.Range(0, 12)
                from j in Enumerable.Range(0, i)
                from k in Enumerable.Range(0, j)
                let basis = Matrix<double>.Build.DenseOfRowVectors(A.Row(i), A.Row(j), A.Row(k))
                where Math.Abs(basis.Determinant()) > 0.5
                let x = basis.Solve(Point(b[i], b[j], b[k]))
                where ((A * x) - b).Maximum() < 1e-9
                select Rounded(x);

            Assert.Equal(expected.Distinct().Order(), Polytope.FromInequalities(A, b).Vertices.Select(Rounded).Order());
        }

        static (double, double, double) Rounded(Vector<double> x) => (Math.Round(x[0], 6), Math.Round(x[1], 6), Math.Round(x[2], 6));
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Each_corner_lies_on_its_rows_and_inside_the_others(int d, int rows)
    {
        var set = Polytope.Symmetric(Gaussian(rows, d, seed: 20 + d));

        Assert.All(set.Corners, corner =>
        {
            Assert.True(set.Contains(corner.Point));
            Assert.False(set.Contains(corner.Point * (1 + 1e-9)));
            Assert.Equal(d, corner.Rows.Distinct().Count(row => Math.Abs((set.A.Row(row) * corner.Point) - 1) < 1e-13));
        });
    }

    [Theory]
    [InlineData(2, 6)]
    [InlineData(3, 7)]
    [InlineData(4, 7)]
    public void The_hull_of_a_mapped_cube_has_the_volume_of_a_zonotope(int d, int generators)
    {
        var G = Gaussian(d, generators, seed: d);
        var corners = Polytope.Symmetric(Identity(generators)).Vertices.Select(vertex => G * vertex);
        var subsets = Enumerable.Range(0, 1 << generators).Where(mask => int.PopCount(mask) == d);
        var expected = Math.Pow(2, d) * subsets.Sum(mask =>
            Math.Abs(Matrix<double>.Build.DenseOfColumnVectors(G.EnumerateColumns().Where((_, j) => ((mask >> j) & 1) == 1)).Determinant()));

        var completed = G.Stack(Gaussian(generators - d, generators, seed: 99));
        var shadow = Polytope.Symmetric(completed.Inverse()).Project([.. Enumerable.Range(0, d)]);
        var hull = Polytope.ConvexHull(corners);

        AssertClose(expected, hull.Volume, 1e-10);
        AssertClose(expected, shadow.Volume, 1e-10);
        Assert.Equal(2 * MathNet.Numerics.Combinatorics.Combinations(generators, d - 1), hull.A.RowCount);
        Assert.Equal(hull.A.RowCount, shadow.Facets.Count);
    }

    [Fact]
    public void Projection_keeps_the_order_of_coordinates()
    {
        var shadow = Polytope.Box(Point(0, 0, 0), Point(1, 2, 3)).Project(2, 0);

        Assert.Equal((3, 1), (shadow.Support(Point(1, 0)), shadow.Support(Point(0, 1))));
    }

    [Fact]
    public void A_long_run_of_intersections_gives_the_regular_polygon()
    {
        const int Sides = 500;
        var polygon = Polytope.Symmetric(Identity(2) / 2);
        for (var i = 0; i < Sides; i++)
        {
            polygon = polygon.Intersect(Rows([Math.Cos(Math.Tau * i / Sides), Math.Sin(Math.Tau * i / Sides), 1]));
        }

        AssertClose(Sides * Math.Tan(Math.PI / Sides), polygon.Volume);
        Assert.Equal(Sides, polygon.Facets.Count);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_Monte_Carlo_estimate_is_seeded_and_within_its_error(int d, int rows)
    {
        var set = Polytope.Symmetric(Gaussian(rows, d, seed: 30 + d));
        var estimate = set.EstimateVolume(50_000, seed: 5);

        Assert.Equal(estimate, set.EstimateVolume(50_000, seed: 5));
        Assert.Equal(set.Volume, estimate.Volume, 4 * estimate.StandardError);
        Assert.InRange(estimate.StandardError / set.Volume, 1e-4, 0.05);
    }
}
