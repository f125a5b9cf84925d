namespace PdRci.Invariance;

/// <summary>Turns the weights of a quadratic cost into output matrices.</summary>
internal static class Weights
{
    private const double RoundOff = 1e-12;

    /// <summary>A matrix R of independent rows with RᵀR equal to the weight.</summary>
    public static Matrix<double> Root(string key, Matrix<double> weight)
    {
        // With a unit diagonal, what counts as round-off does not depend on the units.
        var n = weight.RowCount;
        var units = weight.Diagonal().Map(entry => Math.Sqrt(Math.Abs(entry)));
        var scaled = Matrix<double>.Build.Dense(n, n, (i, j) => weight[i, j] == 0 ? 0 : weight[i, j] / units[i] / units[j]);
        foreach (var (i, j, entry) in scaled.EnumerateIndexed())
        {
            if (Math.Abs(entry - scaled[j, i]) > 1e-9)
            {
                throw PlantChecks.Fault(key, $"{key} is not symmetric: entry ({i + 1}, {j + 1}) differs from entry ({j + 1}, {i + 1}). Make them equal.");
            }
        }

        var evd = Factorisations.SymmetricEigen(scaled);
        if (evd is null || evd.EigenValues.Any(value => value.Real < -RoundOff))
        {
            throw PlantChecks.Fault(key, $"{key} has a negative eigenvalue, so the cost is no sum of squares. Give a positive semidefinite weight.");
        }

        var kept = Enumerable.Range(0, n).Where(i => evd.EigenValues[i].Real > RoundOff).ToList();
        return Matrix<double>.Build.Dense(kept.Count, n, (i, j) => Math.Sqrt(evd.EigenValues[kept[i]].Real) * evd.EigenVectors[j, kept[i]] * units[j]);
    }
}
