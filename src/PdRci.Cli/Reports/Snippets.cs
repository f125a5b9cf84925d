using MathNet.Numerics.LinearAlgebra;
using PdRci.Invariance;

namespace PdRci.Cli;

/// <summary>A set's matrices as code to paste, with every digit. No text of the user's goes into code.</summary>
internal static class Snippets
{
    public static IEnumerable<(string Language, string Code)> Of(SynthesisResult result) =>
        result.VertexControl is not null ? [("Command line", "pdrci export RESULT -o controller.c   # or controller.m, controller.py")]
        : result.Slices is { } slices ? OfSlices(slices)
        : OfStates(result.SafeSet);

    private static IEnumerable<(string Language, string Code)> OfStates(SafeSet set)
    {
        var (K, k) = (set.Gain.K, set.Gain.Offset.Select(own => own.ToColumnMatrix()).ToList());
        var (M, v) = set is PolytopeSet { Polytope: var polytope } ? (polytope.A, polytope.B) : (((EllipsoidSet)set).Shape, set.Centre);
        var (matrix, vector) = set is PolytopeSet ? ("A", "b") : ("Q", "c");
        yield return ("MATLAB", $"""
            K = cat(3, ...
                {string.Join(", ...\n    ", K.Select(Matlab))});
            k = cat(3, {string.Join(", ", k.Select(own => Show.Matrix(own, Show.Exact)))});
            {matrix} = {Matlab(M)};
            {vector} = {Matlab(v.ToRowMatrix())}';
            blend = @(M, xi) sum(M .* reshape(xi, 1, 1, []), 3);
            control = @(x, xi) blend(K, xi) * x + blend(k, xi);
            inside = @(x) {(set is PolytopeSet ? "all(A * x <= b)" : "(x - c)' * (Q \\ (x - c)) <= 1")};
            """);
        yield return ("NumPy", $"""
            import numpy as np

            K = np.array([
                {string.Join(",\n    ", K.Select(Nested))}])
            k = np.array([{string.Join(", ", set.Gain.Offset.Select(Flat))}])
            {matrix} = np.array({Nested(M)})
            {vector} = np.array({Flat(v)})

            def control(x, xi): return np.tensordot(xi, K, 1) @ x + np.tensordot(xi, k, 1)
            def inside(x): return {(set is PolytopeSet ? "np.all(A @ x <= b)" : "(x - c) @ np.linalg.solve(Q, x - c) <= 1")}
            """);
        yield return ("C#", $"""
            using MathNet.Numerics.LinearAlgebra;
            using PdRci.Invariance;

            var gain = new GainController(
                [{string.Join(",\n     ", K.Select(own => $"M({Nested(own)})"))}],
                [{string.Join(", ", set.Gain.Offset.Select(own => $"V({Flat(own)})"))}]);
            var set = {(set is PolytopeSet ? $"new PolytopeSet(PdRci.Geometry.Polytope.FromInequalities(M({Nested(M)}), V({Flat(v)})), gain)" : $"new EllipsoidSet(M({Nested(M)}), V({Flat(v)}), gain)")};
            // u = set.Input(x, xi), while set.Contains(x).

            static Matrix<double> M(double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);
            static Vector<double> V(double[] entries) => Vector<double>.Build.Dense(entries);
            """);
    }

    private static IEnumerable<(string Language, string Code)> OfSlices(ScheduledSet set)
    {
        var lists = new (string Name, IEnumerable<Matrix<double>> Matrices)[] { ("K", set.K), ("P", set.P), ("Q", set.Q?.ToArray() ?? []) }.Where(list => list.Matrices.Any()).ToList();
        string Assignments(Func<string, string, string> assign, Func<Matrix<double>, string> write, string separator) =>
            string.Join('\n', lists.Select(list => assign(list.Name, string.Join(separator, list.Matrices.Select(write)))));

        yield return ("MATLAB", $"""
            {Assignments((name, items) => $"{name} = cat(3, ...\n    {items});", Matlab, ", ...\n    ")}
            W = {Matlab(set.W)};

            blend = @(M, xi) sum(M .* reshape(xi, 1, 1, []), 3);
            control = @(x, xi) blend(K, xi) * x;
            inside = @(x, xi) all(abs(blend(P, xi) * (W \ x)) <= 1);
            """);
        yield return ("NumPy", $"""
            import numpy as np

            {Assignments((name, items) => $"{name} = np.array([\n    {items}])", Nested, ",\n    ")}
            W = np.array({Nested(set.W)})

            def control(x, xi): return np.tensordot(xi, K, 1) @ x
            def inside(x, xi): return np.all(abs(np.tensordot(xi, P, 1) @ np.linalg.solve(W, x)) <= 1)
            """);
        yield return ("C#", $"""
            using MathNet.Numerics.LinearAlgebra;
            using PdRci.Invariance;

            var set = new ScheduledSet(
            {Assignments((name, items) => $"    {name}: [{items}],", matrix => $"M({Nested(matrix)})", ",\n        ")}
                W: M({Nested(set.W)}));

            // u = set.Gain(xi) * x, while set.Contains(x, xi).
            static Matrix<double> M(double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);
            """);
    }

    private static string Matlab(Matrix<double> matrix) => Show.Matrix(matrix, Show.Exact).Replace("; ", ";\n     ", StringComparison.Ordinal);

    private static string Nested(Matrix<double> matrix) => $"[{string.Join(",\n           ", matrix.Rows().Select(Flat))}]";

    private static string Flat(IEnumerable<double> row) => $"[{string.Join(", ", row.Select(Show.Literal))}]";
}
