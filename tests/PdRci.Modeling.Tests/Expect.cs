namespace PdRci.Modeling.Tests;

internal static class Expect
{
    public static Solved Optimal(Model model) => model.Solve().EnsureSolved();

    public static void Optimum(double expected, Model model, double tolerance = 1e-6) => Assert.Equal(expected, Optimal(model).Objective, tolerance);

    public static void Close(Matrix<double> expected, Matrix<double> actual, double tolerance = 1e-6)
    {
        Assert.Equal((expected.RowCount, expected.ColumnCount), (actual.RowCount, actual.ColumnCount));
        Assert.True(expected.Enumerate().Zip(actual.Enumerate()).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance), $"Expected {expected}, but got {actual}");
    }

    public static string Fault(Func<object> action) => Assert.Throws<ModelException>(action).Message;

    public static Matrix<double> RandomMatrix(Random random, int rows, int columns) => Matrix<double>.Build.Dense(rows, columns, (_, _) => (2 * random.NextDouble()) - 1);
}
