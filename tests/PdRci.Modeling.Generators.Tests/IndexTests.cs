using MathNet.Numerics.LinearAlgebra;
using static PdRci.Modeling.Lmi;

namespace PdRci.Modeling.Generators.Tests;

/// <summary>Vertices as numbers, and what may stand for a list of vertices.</summary>
public partial class IndexTests
{
    private static readonly Matrix<double> Rates = Mat([[0.25, 0.75], [0.5, 1.5]]);
    private static readonly Simplex Ξ = new("ξ", 2);

    private readonly Scalar x = Variable.Scalar("x");

    [Fact]
    public void One_term_can_be_evaluated_alone()
    {
        var terms = new Lemmas();
        Assert.Equal(0.75 * 3 * 10, At(terms.Upper(0, 1, [Mat([[2]]), Mat([[3]])], [10 * x, 20 * x])), 1e-6);
        Assert.Equal(0, At(terms.Upper(1, 0, [Mat([[2]]), Mat([[3]])], [10 * x, 20 * x])));
        Assert.Equal("This list has no vertex 1. Give one from 0 to 0.", Assert.Throws<ModelException>(() => terms.Upper(0, 1, [Eye(1)], x)).Message);
    }

    [Fact]
    public void A_vertex_is_a_number() => Assert.Equal(0.4 * 0.6 * 0.75 * 3 * 10, At(new Lemmas().Upper([Mat([[2]]), Mat([[3]])], [10 * x, 20 * x]), Ξ.At(0.4, 0.6)), 1e-6);

    /// <summary>(1 + 2i)·X has the Hermitian part 2X, and the off-diagonal entry has the modulus 5.</summary>
    [Fact]
    public void A_template_takes_complex_data()
    {
        PerVertex<Matrix<System.Numerics.Complex>> A = [Mat([[new System.Numerics.Complex(1, 2)]])], B = [Mat([[new System.Numerics.Complex(3, 4)]])];
        Assert.Equal(2.5, Minimize(x).SubjectTo(new Lemmas().Rotated(A, B, x) >= 0).Solve().EnsureSolved().Objective, 1e-6);
    }

    [Fact]
    public void Arrays_and_lists_are_copied()
    {
        Matrix<double>[] array = [Mat([[2]]), Mat([[3]])];
        PerVertex<Matrix<double>> A = array;
        array[1] = Mat([[0]]);
        Assert.Equal((3 * 3 * (5 + 30)) - 20, At(new Lemmas().Jump(A, new List<Affine> { 10 * x, 20 * x }), Ξ.At(0, 1)), 1e-6);
    }

    [Fact]
    public void A_single_value_stands_for_all_vertices_also_in_a_sum()
    {
        var terms = new Lemmas();
        Matrix<double>[] A = [Mat([[2]]), Mat([[3]])];
        Assert.Equal((3 * 3 * 2) - 1, At(terms.Jump(A, x), Ξ.At(0, 1)), 1e-6);
        Assert.Equal((3 * 3 * 2) - 1, At(Template.Of("Jump", i => terms.Jump(i, A, x)), Ξ.At(0, 1)), 1e-6);
        Assert.Equal((2 * 2 * (2.5 + 15)) - 10, At(terms.Jump(Mat([[2]]), new[] { 10 * x, 20 * x }), Ξ.At(1, 0)), 1e-6);
    }

    [Fact]
    public void Single_values_alone_give_no_parameter_unless_the_vertices_differ_by_number()
    {
        Assert.Equal(2, At(new Lemmas().Scaled(x)), 1e-6);
        Assert.Contains("PerVertex.Of(count, _ => value)", Assert.Throws<ModelException>(() => new Lemmas().Upper(Eye(1), x)).Message);
        Assert.Contains("PerVertex.Of(count, _ => value)", Assert.Throws<ModelException>(() => new Lemmas().Jump(Eye(1), x)).Message);
    }

    [Fact]
    public void An_int_for_a_later_parameter_is_not_taken_for_an_index() => Assert.Equal(0.5 * (3 + 30), At(new Lemmas().Scaled([x, 10 * x], 3), Ξ.At(0.5, 0.5)), 1e-6);

    /// <summary>The value at x = 1.</summary>
    private double At(Affine expression, params ParameterValue[] parameters) => SubjectTo(x.EqualTo(1)).Solve().EnsureSolved()[expression, parameters][0, 0];

    private sealed partial class Lemmas
    {
        private readonly Matrix<double> p = Rates;
        private readonly double unit = 1;

        [LmiTemplate]
        public Affine Rotated(Vertex k, PerVertex<Matrix<System.Numerics.Complex>> A, PerVertex<Matrix<System.Numerics.Complex>> B, Affine X) =>
            Block([[He(A[k] * X), Star], [B[k], unit * X * A[k] + A[k].H * X]]);

        [LmiTemplate]
        public Affine Upper(Vertex k, Vertex l, PerVertex<Matrix<double>> A, PerVertex<Affine> P) => k < l ? p[k, l] * A[l] * P[k] : 0;

        [LmiTemplate]
        public Affine Jump(Vertex i, PerVertex<Matrix<double>> A, PerVertex<Affine> P) => A[i].T * Sum(P.Select((Pj, j) => p[i, j] * Pj)) * A[i] - P[i];

        [LmiTemplate]
        public Affine Scaled(PerVertex<Affine> P, Vertex k, double scale = 2) => unit * scale * P[k];
    }
}
