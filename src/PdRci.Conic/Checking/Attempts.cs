namespace PdRci.Conic.Checking;

/// <summary>Follows the iterates towards a certificate or a ray, and spaces out the attempts to polish one, which cost as much as many iterations.</summary>
internal sealed class Attempts
{
    private const double Improvement = 100;

    private double _due = Rounding.Significant;

    public bool HaveBegun => _due < Rounding.Significant;

    /// <summary>The confirmed answer, or null.</summary>
    /// <param name="error">‖A'z‖ / −b'z or ‖Ax + s‖ / −q'x in the scaled program, which is negative where the sign is wrong.</param>
    /// <param name="confirm">The check, given whether it may polish.</param>
    public ConicSolution? Try(double error, Func<bool, ConicSolution?> confirm)
    {
        if (!(error >= 0 && error <= Rounding.Significant))
        {
            return null;
        }

        var isDue = error < _due && _due > Rounding.Unit;
        _due = isDue ? error / Improvement : _due;
        return confirm(isDue);
    }
}
