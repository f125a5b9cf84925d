namespace PdRci.Modeling.Tests;

public class MessageTests
{
    private readonly Affine P = Variable.Symmetric("P", 2), Y = Variable.Full("Y", 1, 2);
    private readonly Scalar t = Variable.Scalar("t");

    [Fact]
    public void A_fault_in_an_expression_gives_the_place_both_sizes_and_the_fix()
    {
        var B = Ones(2, 1).Named("B");
        (Func<object> Action, string Message)[] cases =
        [
            (() => Y + B, "In Y + B: Y is 1×2 but B is 2×1. A transpose (.T) is probably missing."),
            (() => P + t, "In P + t: P is 2×2 but t is 1×1. For a multiple of the identity write (t) * I; for every entry, use Entrywise(...) or Ones(rows, columns)."),
            (() => B * P, "In B·P: a 2×1 matrix cannot multiply a 2×2 matrix. A transpose (.T) is probably missing."),
            (() => Block([[P, Star], [Y.T, t]]), "In [P, *; Yᵀ, t]: block [1,0], Yᵀ, is 2×1, but its neighbours need ?×2. A transpose (.T) is probably missing."),
            (() => Block([[P, Y], [Star, t]]), "In [P, Y; *, t]: block [0,1], Y, is 1×2, but its neighbours need 2×?. A transpose (.T) is probably missing."),
            (() => Block([[P, Star], [P, -1]]), "In [P, *; P, -1]: block [1,1], -1, is 1×1, but its neighbours need 2×2. Write (-1) * I."),
            (() => Block([[P, 0], [0, I]]), "In [P, 0; 0, I]: nothing gives block row 1 a size. Write Eye(n) for I, or Zeros(rows, columns) for 0, in one of its blocks."),
            (() => Block([[P, Star], [P]]), "In [P, *; P]: block row 1 has 1 blocks but row 0 has 2. Fill the gaps with 0 or Star."),
            (() => Block([[P, Star], [Star, P]]), "In [P, *; *, P]: blocks [0,1] and [1,0] are both Star. Write one of them out."),
            (() => P[2, 0], "[2,0] lies outside P, which is 2×2. Rows and columns count from 0."),
            (() => Minimize(P), "The objective P is 2×2, but must be 1×1. Take its Trace, its Sum or one entry."),
        ];
        Assert.All(cases, item => Assert.Equal(item.Message, Fault(item.Action)));
    }

    [Fact]
    public void A_fault_in_a_constraint_gives_its_name()
    {
        (Constraint Constraint, string Message)[] cases =
        [
            (P >= 1, "P is 2×2 but 1 is 1×1. For a multiple of the identity write (1) * I; for every entry, use Entrywise(...) or Ones(rows, columns)."),
            (Y >= 0, "the matrix is 1×2, but the semidefinite order needs a square one. To compare each entry, write Entrywise(...)."),
            (Y.EqualTo(P), "Y is 1×2 but P is 2×2. Give both the same size."),
            (P >= Mat([[1, 0], [0, double.NaN]]), "entry [1,1] holds NaN. Check the data for NaN, infinity or a division by zero."),
        ];
        Assert.All(cases, item => Assert.Equal($"Constraint \"mine\": {item.Message}", Fault(() => SubjectTo(item.Constraint.Named("mine")))));
    }

    [Fact]
    public void A_fault_in_a_template_gives_its_indices()
    {
        PerVertex<Matrix<double>> A = [Eye(2), Eye(3)], B = [Eye(2), Eye(2), Eye(2)];
        Assert.StartsWith("Template T(k = 1): In ", Fault(() => Template.Of("T", k => A[k] * P)));
        Assert.Contains("one list of 2 vertices and another of 3", Fault(() => Template.Of("T", (k, l) => A[k] * P * B[l])));
        Assert.Contains("does not show how many vertices ξ has", Fault(() => Template.Of("T", k => k.Index * P)));
    }
}
