using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace PdRci.Geometry.Tests;

/// <summary>Sets whose corners are too many to list.</summary>
public class ManyDimensionTests
{
    [Theory]
    [InlineData(12, 1)]
    [InlineData(30, 1)]
    [InlineData(20, 1e5)]
    public void A_sheared_box_has_its_supports_its_rows_and_its_volume(int d, double unit)
    {
        var shear = Draw(d, d, seed: d) * Matrix<double>.Build.DenseDiagonal(d, d, j => j % 2 == 0 ? unit : 1 / unit);
        var slack = Draw(3 * d, d, seed: 1).NormalizeRows(1) * shear;
        var box = Polytope.Symmetric(slack.Stack(shear));

        Assert.All(Draw(20, d, seed: 2).EnumerateRows(), g => Assert.Equal(1, box.Support(g * shear) / g.L1Norm(), 1e-9));
        Assert.Equal(Polytope.Symmetric(shear).A, box.WithoutRedundantRows().A);
        Assert.True(Polytope.Symmetric(slack).Contains(box) && !box.Contains(Polytope.Symmetric(slack)));

        var size = box.Measure();
        Assert.Equal(Math.Pow(2, d) / Math.Abs(shear.Determinant()), size.Volume, 4 * size.StandardError);
        Assert.InRange(size.StandardError / size.Volume, 1e-6, d < 30 ? 0.01 : 0.025);
    }

    [Fact]
    public void A_simplex_far_from_the_origin_has_its_volume_and_its_shadow()
    {
        const int D = 14;
        var A = (-Matrix<double>.Build.DenseIdentity(D)).Stack(Matrix<double>.Build.Dense(1, D, 1));
        var simplex = Polytope.FromInequalities(A, Vector<double>.Build.Dense(D + 1, i => i < D ? -100 : (100 * D) + 3));

        var size = simplex.Measure();
        Assert.Equal(Math.Pow(3, D) / MathNet.Numerics.SpecialFunctions.Factorial(D), size.Volume, 4 * size.StandardError);
        Assert.Equal(4.5, simplex.Project(3, 9).Volume, 1e-8);
    }

    [Fact]
    public void Programs_agree_with_the_corners()
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var (A, b) = (Draw(70, 6, seed), Draw(70, 1, seed + 100).Column(0).Map(entry => (seed % 3 == 2 ? 0.2 : 2) + (entry / 2)));
            var (asked, listed) = (Polytope.FromInequalities(A, b), Polytope.FromInequalities(A, b).WithCorners(default));

            Assert.True(asked.AvoidsCorners);
            Assert.All(Draw(10, 6, seed + 200).EnumerateRows(), g => Assert.Equal(listed.Support(g), asked.Support(g), 1e-9));
            Assert.Equal(listed.WithoutRedundantRows().B, asked.WithoutRedundantRows().B);
        }
    }

    [Fact]
    public void An_unbounded_set_is_known_as_such()
    {
        var slab = Polytope.Symmetric(Draw(40, 16, seed: 0).Append(Matrix<double>.Build.Dense(40, 1)));
        Assert.Equal([double.PositiveInfinity, double.PositiveInfinity], [slab.Support(Vector<double>.Build.Dense(17, 1)), slab.Measure().Volume]);
    }

    /// <summary>This set has more corners than any machine could list.</summary>
    [Fact]
    public void Listing_corners_can_be_cancelled_and_the_set_still_answers()
    {
        var box = Polytope.Symmetric(Matrix<double>.Build.DenseIdentity(40));
        using var stop = Shared.Deadline.After(TimeSpan.FromMilliseconds(50), CancellationToken.None);

        Assert.ThrowsAny<OperationCanceledException>(() => box.WithFacets(stop.Token));
        Assert.Equal(40, box.Support(Vector<double>.Build.Dense(40, 1)), 1e-12);
    }

    private static Matrix<double> Draw(int rows, int columns, int seed) => Matrix<double>.Build.Random(rows, columns, new Normal(0, 1, new Random(seed)));
}
