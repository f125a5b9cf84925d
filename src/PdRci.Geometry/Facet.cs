using MathNet.Numerics.LinearAlgebra;

namespace PdRci.Geometry;

/// <summary>A side of a polytope: a face one dimension lower than the space.</summary>
public sealed class Facet
{
    private readonly Func<int[]> findVertices;

    internal Facet(int row, double area, Vector<double> centroid, Func<int[]> findVertices) =>
        (Row, Area, Centroid, this.findVertices) = (row, area, centroid, findVertices);

    /// <summary>The row of <see cref="Polytope.A"/> that the facet lies on; of rows that coincide, the first to touch the set.</summary>
    public int Row { get; }

    /// <summary>The facet's vertices, as rising indices into <see cref="Polytope.Vertices"/>.</summary>
    public IReadOnlyList<int> Vertices => field ??= findVertices();

    /// <summary>The facet's own volume: a length in the plane, an area in space, 1 on a line.</summary>
    public double Area { get; }

    /// <summary>The facet's centre of mass.</summary>
    public Vector<double> Centroid { get; }
}
