using PdRci.Conic.Analysis;

namespace PdRci.Conic.Direct;

/// <summary>The part Σ w·c·c' of a slack's direction that comes from variables with Aⱼ = factor·c·c'.</summary>
/// <remarks>Such an Aⱼ would fill the direction. Where it leaves z no interior, its w is also huge, and only z·c taken first keeps the digits.</remarks>
internal sealed unsafe class Squares(Dictionary<int, RecurringVectors.Square> squares, int side)
{
    private readonly Dictionary<int, double> _weights = squares.Keys.ToDictionary(variable => variable, _ => 0.0);
    private readonly double[] _left = new double[Padded(side)], _right = new double[Padded(side)];

    public bool Contains(int variable) => squares.ContainsKey(variable);

    public void Clear() => squares.Keys.ToList().ForEach(variable => _weights[variable] = 0);

    /// <summary>result += X·(this part)·S⁻¹.</summary>
    public void AddProduct(SquareMatrix x, SquareMatrix inverse, SquareMatrix result)
    {
        foreach (var (variable, square) in squares)
        {
            Add(_weights[variable], square.Root, x, inverse, result);
        }
    }

    /// <summary>Takes Σ changeⱼ·Aⱼ from this part, and adds X·(that sum)·S⁻¹ to the result.</summary>
    public void Push(double* change, int[] clique, SquareMatrix x, SquareMatrix inverse, SquareMatrix result)
    {
        foreach (var (variable, square) in squares)
        {
            var weight = change[clique[variable]] * square.Factor;
            _weights[variable] -= weight;
            Add(weight, square.Root, x, inverse, result);
        }
    }

    private void Add(double weight, double[] root, SquareMatrix x, SquareMatrix inverse, SquareMatrix result)
    {
        Array.Clear(_left);
        Array.Clear(_right);
        fixed (double* c = root, left = _left, right = _right)
        {
            MatrixProduct.AddColumn(left, x.Entries, x.Stride, c, 1, side, side);
            MatrixProduct.AddColumn(right, inverse.Entries, inverse.Stride, c, 1, side, side);
            for (var j = 0; j < side; j++)
            {
                Vectors.Add(result.Column(j), weight * right[j], left, side);
            }
        }
    }
}
