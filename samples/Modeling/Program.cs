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

Console.WriteLine(Invariant($"Poly-quadratic: growth {PolyQuadratic.Growth(PolyQuadratic.Pair, isConstant: false):F4}, or {PolyQuadratic.Growth(PolyQuadratic.Pair, isConstant: true):F4} with a constant matrix"));
foreach (var order in new[] { 2, 4, 8 })
{
    Console.WriteLine(Invariant($"Takagi-Sugeno, Pólya order {order}: stabilised up to b = {TakagiSugeno.LargestProved(order):F4}"));
}

Console.WriteLine(Invariant($"Bounded rate: {BoundedRate.Fastest(degree: 1):F4} at degree 1, {BoundedRate.Fastest(degree: 2):F4} at degree 2"));
Console.WriteLine(Invariant($"H∞ output feedback: norm {OutputFeedback.FirstOrder(a: 1).LeastNorm():F4}"));
Console.WriteLine(Invariant($"Delay: stable up to {Delay.Longest():F4}"));
Console.WriteLine(Invariant($"Markov jump: the mean square grows by {MarkovJump.Growth(MarkovJump.Modes, MarkovJump.Jumps):F4}"));
Console.WriteLine(Invariant($"Pole region: damping {PoleRegion.Damping([Mat([[0, 1], [-4, -1.2]])]):F4}"));
