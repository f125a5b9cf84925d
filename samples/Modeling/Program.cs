using PdRci.Samples;
using static System.FormattableString;

var (norm, _) = HInfinity.StateFeedback(A: Mat([[-2, 1], [1, -3]]), B: Mat([[1], [0]]), E: Eye(2), C: Mat([[1, 0], [0, 1], [0, 0]]), D: Mat([[0], [0], [1]]));
var (shape, _) = InscribedEllipsoid.Largest(Mat([[-1, 0], [0, -1], [1, 1]]), [0, 0, 1]);

Console.WriteLine(Invariant($"Lyapunov: trace {Lyapunov.Solve().Trace():F4}"));
Console.WriteLine(Invariant($"Riccati: trace {Riccati.LeastTrace():F4}"));
Console.WriteLine(Invariant($"H∞ state feedback: norm {norm:F4}"));
Console.WriteLine(Invariant($"Decay rate: {DecayRate.Largest():F4}"));
Console.WriteLine(Invariant($"Ellipse in a triangle: area {Math.PI * shape.Determinant():F4}"));
foreach (var (degree, order) in new[] { (0, 0), (1, 0), (1, 1), (1, 2), (1, 3), (2, 0) })
{
    Console.WriteLine(Invariant($"Mass-spring, degree {degree}, Pólya order {order}: {MassSpring.Bound(degree, order):F4}"));
}

foreach (var order in new[] { 0, 2, 8, 32 })
{
    Console.WriteLine(Invariant($"Robust stability, Pólya order {order}: proved up to a = {RobustStability.LargestProved(order):F4}"));
}
