namespace PdRci.Modeling.Tests;

/// <summary>Each operation on a variable that is pinned to a value must give what Math.NET gives on that value.</summary>
public class ExpressionTests
{
    [Fact]
    public void Operations_agree_with_MathNet() => Seeded.ForAll(1..4, 1..4, seedsEach: 3, (seed, m, n) =>
    {
        var random = new Random(seed);
        var (X0, S0, A, B) = (RandomMatrix(random, m, n), He(RandomMatrix(random, n, n)), RandomMatrix(random, n, m), RandomMatrix(random, 2, 3));
        var (X, S, t) = (Variable.Full("X", m, n), Variable.Symmetric("S", n), Variable.Scalar("t"));
        var solved = Optimal(SubjectTo(X.EqualTo(X0), S.EqualTo(S0), t.EqualTo(0.7)));
        (Matrix<double> Expected, Affine Actual)[] cases =
        [
            (A * X0 - 2 * S0 + S0 / 4, A * X - 2 * S + S / 4),
            (He(X0 * A) + Eye(m), He(X * A) + I),
            (X0.T - 0.7 * A, X.T - t * A),
            (S0 - 1.4 * Eye(n), S - 2 * t * I),
            (0.7 * A * X0.T.T, t * I * A * X0),
            (B.KroneckerProduct(X0), Kron(B, X)),
            (X0.KroneckerProduct(B), Kron(X, B)),
            (A.T * S0 * A, Congruence(A, S)),
            (He(X0.T * A.T) - A * (X0 * X0.T) * A.T, Linearized(X, X * X0.T, A.T)),
            (X0.DiagonalStack(S0), BlockDiag(X, S)),
            (X0.Stack(S0), VStack(X, S)),
            (X0.T.Append(S0).Append(Eye(n)), HStack(X.T, S, I)),
            (S0.Append(X0.T).Stack(X0.Append(-Eye(m))), Block([[S, Star], [X, -I]])),
            (S0.Append(A).Stack(A.T.Append(Zeros(m, m))), Schur(S, A, 0)),
            (A.Append(S0) * X0.Stack(S0), HStack(A, S0) * VStack(X, S)),
            (Mat([[.. (A * X0).ToColumnMajorArray()]]).T, Kron(Eye(n), A) * Vec(X)),
            (Mat([[X0[m - 1, n - 1], X0[0, 0]]]), HStack(Vec(X)[^1], X.Row(0)[..1])),
            (X0.SubMatrix(m - 1, 1, 0, n), X[^1.., ..]),
            (X0.Column(n - 1).ToColumnMatrix(), X.Column(n - 1)),
            (Mat([[.. X0.ToColumnMajorArray()]]).T, Vec(X)),
            (Diag([.. S0.Diagonal()]), Diag(Diag(S))),
            (Mat([[S0.Trace() + X0.RowSums().Sum() + X0[m - 1, 0]]]), Trace(S) + Sum(X) + X[m - 1, 0]),
        ];
        foreach (var (expected, actual) in cases)
        {
            Close(expected, solved[actual]);
        }
    });

    [Fact]
    public void Structured_variables_have_only_their_free_entries()
    {
        var target = Mat([[1, 2], [4, 8]]);
        (Affine X, Matrix<double> Nearest)[] cases =
        [
            (Variable.Symmetric("X", 2), Mat([[1, 3], [3, 8]])),
            (Variable.SkewSymmetric("X", 2), Mat([[0, -1], [1, 0]])),
            (Variable.Diagonal("X", 2), Diag([1, 8])),
            (Variable.LowerTriangular("X", 2), Mat([[1, 0], [4, 8]])),
            (Variable.UpperTriangular("X", 2), Mat([[1, 2], [0, 8]])),
        ];
        Assert.All(cases, item => Close(item.Nearest, Optimal(Minimize(FrobeniusNorm(item.X - target)))[item.X], 1e-3));
    }

    [Fact]
    public void A_block_may_have_empty_rows_and_columns()
    {
        var (t, Γ) = (Variable.Scalar("t"), Variable.Diagonal("Γ", 0));
        var matrix = Block([[t * Eye(2), Star, Star], [0, Γ, Star], [Ones(1, 2), Zeros(1, 0), 1]]);
        Assert.Equal(3, matrix.Rows);
        Optimum(2, Minimize(t).SubjectTo(matrix >= 0, Γ >= 0));
    }

    [Fact]
    public void Blocks_of_data_make_a_matrix() => Close(Mat([[1, 2, 5], [3, 4, 6], [0, 0, -1]]), Mat([[Mat([[1, 2], [3, 4]]), Mat([[5], [6]])], [0, -I]]), 0);

    [Fact]
    public void Data_are_copied_when_an_expression_is_made()
    {
        var (A, x) = (Mat([[2]]), Variable.Scalar("x"));
        var constraint = A * x >= 4;
        A[0, 0] = 1;
        Optimum(2, Minimize(x).SubjectTo(constraint));
    }

    [Fact]
    public void Entrywise_compares_each_entry()
    {
        var (X, t) = (Variable.Symmetric("X", 2), Variable.Scalar("t"));
        var bound = Entrywise(X) <= t;
        var solved = Optimal(Minimize(t).SubjectTo(bound, Mat([[1, 3], [3, 2]]) <= Entrywise(X)));
        Assert.Equal(3, solved[t], 1e-6);
        Close(Mat([[0, 0.5], [0.5, 0]]), solved.Dual(bound), 1e-5);
    }
}
