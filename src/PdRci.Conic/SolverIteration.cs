namespace PdRci.Conic;

/// <summary>The figures of one iterate, defined as in <see cref="ConicSolution"/>.</summary>
/// <param name="Iteration">The number of steps taken so far.</param>
/// <param name="Objective">q'x.</param>
/// <param name="PrimalResidual">The relative size of Ax + s − b.</param>
/// <param name="DualResidual">The relative size of q + A'z.</param>
/// <param name="Gap">The relative size of q'x + b'z.</param>
/// <param name="StepLength">The share of the last Newton step that was taken.</param>
public readonly record struct SolverIteration(int Iteration, double Objective, double PrimalResidual, double DualResidual, double Gap, double StepLength);
