using static PdRci.Conic.Extended.DoubleDouble;

namespace PdRci.Conic.Extended;

/// <summary>A point of the homogeneous embedding, or a direction from one.</summary>
internal sealed record ExtendedPoint(DoubleDouble[] X, DoubleDouble[] S, DoubleDouble[] Z, DoubleDouble Tau, DoubleDouble Kappa)
{
    public ExtendedPoint After(double alpha, ExtendedPoint step) =>
        new(Sum(X, alpha, step.X), Sum(S, alpha, step.S), Sum(Z, alpha, step.Z), Tau + alpha * step.Tau, Kappa + alpha * step.Kappa);
}

/// <summary>
/// The equations of <see cref="InteriorPoint.NewtonSystem"/> at one point, with Δx = X + θ·x as there. The direction is Helmberg,
/// Kojima and Monteiro's, ΔZ = D − H(ΔS) with H(V) the symmetric part of S⁻¹·V·Z, which needs no eigenvectors.
/// </summary>
internal sealed class ExtendedNewton
{
    /// <summary>A pivot of the Schur complement below this share of its diagonal entry is rounding.</summary>
    private const double LeastPivot = 1e-30;

    private readonly BlockProgram _program;
    private readonly ExtendedPoint _point;
    private readonly DoubleDouble[] _primal, _dual, _inverse, _schur, _c, _gapRow, _response, _scaledPrimal;
    private readonly DoubleDouble _gapPivot;

    /// <param name="program">The program.</param>
    /// <param name="point">A point inside the cone.</param>
    /// <param name="primal">A·x + s − b·τ.</param>
    /// <param name="dual">A'·z + q·τ.</param>
    public ExtendedNewton(BlockProgram program, ExtendedPoint point, DoubleDouble[] primal, DoubleDouble[] dual)
    {
        (_program, _point, _primal, _dual) = (program, point, primal, dual);
        _inverse = Inverse(point.S);
        _schur = Schur();
        DenseMatrices.TryFactor(_schur, dual.Length, LeastPivot);

        // H(s) = z, which no rounding should disturb.
        _scaledPrimal = Product(primal, point.Z);
        _c = Sum(point.S, -1, primal);
        var scaledC = Sum(point.Z, -1, _scaledPrimal);
        var h = program.TransposedTimes(scaledC);
        _gapRow = Sum(h, point.Tau, program.Q);
        _response = Sum(h, -point.Tau, program.Q);
        DenseMatrices.Solve(_schur, _response);
        _gapPivot = Dot(_c, scaledC) + point.Tau * point.Kappa - Dot(_gapRow, _response);
    }

    /// <summary>The direction that aims at σ·μ and takes 1 − σ of the residuals away, with the second-order term of an affine one.</summary>
    public ExtendedPoint Direction(double sigma, DoubleDouble mu, ExtendedPoint? affine)
    {
        var (x, s, z, tau, kappa) = _point;
        var (eta, target) = (1 - (DoubleDouble)sigma, sigma * mu);
        var d = Sum(Multiple(target, _inverse), -1, z);
        d = affine is null ? d : Sum(d, -1, Product(affine.S, affine.Z));
        var dKappa = target - tau * kappa - (affine is null ? 0 : affine.Tau * affine.Kappa);

        var g = Sum(d, eta, _scaledPrimal);
        var step = Sum(Multiple(-eta, _dual), -1, _program.TransposedTimes(g));
        DenseMatrices.Solve(_schur, step);
        var theta = (Dot(_gapRow, step) + Dot(_c, g) + dKappa + eta * (tau * kappa + Dot(_c, z))) / _gapPivot;
        step = Sum(step, theta, _response);

        var ds = Sum(Multiple(-eta - theta, _primal), -1, _program.Times(step));
        var dz = Sum(Sum(d, -theta, z), -1, Product(ds, z));
        return new(Sum(step, theta, x), Sum(ds, theta, s), dz, theta * tau, dKappa / tau - kappa * theta);
    }

    private DoubleDouble[] Inverse(DoubleDouble[] s)
    {
        DoubleDouble[] factor = [.. s], inverse = [.. _program.Identity];
        foreach (var block in _program.Blocks)
        {
            DenseMatrices.TryFactor(block.Of(factor), block.Side);
            var entries = block.Of(inverse);
            for (var i = 0; i < block.Side; i++)
            {
                DenseMatrices.Solve(block.Of(factor), entries.Slice(i * block.Side, block.Side));
                for (var j = 0; j < i; j++)
                {
                    entries[j * block.Side + i] = entries[i * block.Side + j];
                }
            }
        }

        return inverse;
    }

    /// <summary>The symmetric part of S⁻¹·M·R, block by block.</summary>
    private DoubleDouble[] Product(DoubleDouble[] middle, DoubleDouble[] right)
    {
        var product = new DoubleDouble[middle.Length];
        foreach (var block in _program.Blocks)
        {
            DenseMatrices.SymmetricProduct(block.Of(_inverse), block.Of(middle), block.Of(right), block.Side, block.Of(product));
        }

        return product;
    }

    /// <summary>The lower triangle of A'·H·A.</summary>
    private DoubleDouble[] Schur()
    {
        var n = _dual.Length;
        var schur = new DoubleDouble[n * n];
        foreach (var block in _program.Blocks)
        {
            DoubleDouble[] matrix = new DoubleDouble[block.Side * block.Side], image = new DoubleDouble[matrix.Length];
            foreach (var (index, column) in block.Columns.Index())
            {
                Array.Clear(matrix);
                for (var k = 0; k < column.Places.Length; k++)
                {
                    matrix[column.Places[k]] = column.Values[k];
                }

                DenseMatrices.SymmetricProduct(block.Of(_inverse), matrix, block.Of(_point.Z), block.Side, image);
                for (var other = 0; other <= index; other++)
                {
                    schur[column.Variable * n + block.Columns[other].Variable] += block.Columns[other].Dot(image);
                }
            }
        }

        return schur;
    }
}
