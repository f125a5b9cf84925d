using MathNet.Numerics.LinearAlgebra;

namespace PdRci.Geometry;

/// <summary>
/// A point of a polytope with the independent rows that fix it. A vertex on more rows than the dimension appears as
/// several corners, as if each row were moved outward by a different, infinitely small amount.
/// </summary>
public sealed class Corner
{
    internal Corner(Vector<double> point, int[] rows) => (Point, Rows) = (point, rows);

    /// <summary>The position, correct to round-off.</summary>
    public Vector<double> Point { get; }

    /// <summary>As many rising indices into <see cref="Polytope.A"/> as there are dimensions.</summary>
    public IReadOnlyList<int> Rows { get; }
}
