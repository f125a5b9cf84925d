namespace PdRci.Conic;

/// <summary>What a solve established.</summary>
public enum SolveStatus
{
    /// <summary>The point is feasible and optimal to the tolerance, by checks that no change of units affects.</summary>
    Solved,

    /// <summary>The best point met misses the tolerance, but meets its square root.</summary>
    AlmostSolved,

    /// <summary>No x meets the constraints. Z is the certificate: A'z = 0 and b'z = −1, with z in the dual cone.</summary>
    PrimalInfeasible,

    /// <summary>The dual has no solution, so a feasible program is unbounded. X is the ray: Ax + s = 0 and q'x = −1, with s in the cone.</summary>
    DualInfeasible,

    /// <summary>A limit or numerical trouble ended the solve far from an answer.</summary>
    Stopped,
}
