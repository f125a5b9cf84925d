using PdRci.Geometry.Enumeration;

namespace PdRci.Geometry.Measurement;

/// <summary>
/// Volumes and centroids of faces. A face is a union of pyramids from its first corner over the faces one dimension
/// lower, each measured once. Only corner positions enter and no term is negative, so slivers do no harm.
/// </summary>
internal sealed class FaceMeasures
{
    private readonly CornerGraph graph;
    private readonly double[] points;
    private readonly int d;
    private readonly CancellationToken cancellationToken;
    private readonly bool[] definesFace;
    private readonly int[] lastSeen;
    private readonly List<int>[] cornersOfDimension;

    // A face is known by its first corner and the slots of that corner which define it.
    private readonly Dictionary<(int Corner, long Slots), int> known = [];

    // For each face: its volume, its centroid, then an orthonormal basis of its directions.
    private double[] records;
    private int used;
    private int visits;

    public FaceMeasures(CornerGraph graph, double[] points, CancellationToken cancellationToken)
    {
        (this.graph, this.points, d, this.cancellationToken) = (graph, points, graph.Rows.Dimension, cancellationToken);
        definesFace = new bool[graph.Rows.Count];
        lastSeen = new int[graph.Rows.Count * d];
        records = new double[4 * graph.Count * (d + 1)];
        cornersOfDimension = new List<int>[d];
        for (var k = 0; k < d; k++)
        {
            cornersOfDimension[k] = [];
        }
    }

    /// <summary>The area of a row's facet, given its corners in rising order.</summary>
    public double Facet(int row, List<int> corners, Span<double> centroid)
    {
        definesFace[row] = true;
        var face = Measure(corners, d - 1);
        definesFace[row] = false;
        records.AsSpan(face + 1, d).CopyTo(centroid);
        return records[face];
    }

    private ReadOnlySpan<double> Point(int corner) => points.AsSpan(corner * d, d);

    private int Measure(List<int> corners, int k)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var face = Reserve(1 + d + (k * d));
        var apex = Point(corners[0]);
        apex.CopyTo(records.AsSpan(face + 1));
        if (k <= 1)
        {
            records[face] = k == 0 ? 1 : Edge(apex, Point(corners[1]), records.AsSpan(face + 1, 2 * d));
            return face;
        }

        var (visit, largest) = (++visits, 0.0);
        var seen = lastSeen.AsSpan(k * graph.Rows.Count, graph.Rows.Count);
        foreach (var corner in corners)
        {
            foreach (var row in graph.Basis(corner))
            {
                if (seen[row] != visit)
                {
                    seen[row] = visit;
                    if (corner != corners[0])
                    {
                        AddPyramid(face, k, apex, Side(corners, corner, row, k - 1), ref largest);
                    }
                }
            }
        }

        return face;
    }

    private double Edge(ReadOnlySpan<double> from, ReadOnlySpan<double> to, Span<double> record)
    {
        var length = Flat.Distance(from, to);
        for (var j = 0; length > 0 && j < d; j++)
        {
            (record[j], record[d + j]) = ((from[j] + to[j]) / 2, (to[j] - from[j]) / length);
        }

        return length;
    }

    /// <summary>The record of the part of a face that lies on one more row.</summary>
    private int Side(List<int> corners, int first, int row, int k)
    {
        definesFace[row] = true;
        var slots = 0L;
        foreach (var own in graph.Basis(first))
        {
            slots = (slots << 1) | (definesFace[own] ? 1L : 0);
        }

        if (!known.TryGetValue((first, slots), out var side))
        {
            var subset = cornersOfDimension[k];
            subset.Clear();
            foreach (var corner in corners)
            {
                if (corner >= first && graph.Basis(corner).Contains(row))
                {
                    subset.Add(corner);
                }
            }

            known[(first, slots)] = side = Measure(subset, k);
        }

        definesFace[row] = false;
        return side;
    }

    private void AddPyramid(int face, int k, ReadOnlySpan<double> apex, int side, ref double largest)
    {
        var sideCentroid = records.AsSpan(side + 1, d);
        var sideBasis = records.AsSpan(side + 1 + d, (k - 1) * d);
        Span<double> rise = stackalloc double[d];
        apex.CopyTo(rise);
        Flat.AddScaled(rise, -1, sideCentroid);
        Flat.Orthogonalise(rise, sideBasis);
        var height = Flat.Norm(rise);
        var volume = records[side] * height / k;
        if (volume == 0)
        {
            return;
        }

        var share = volume / (records[face] += volume);
        var centroid = records.AsSpan(face + 1, d);
        for (var j = 0; j < d; j++)
        {
            centroid[j] += share * (((apex[j] + (k * sideCentroid[j])) / (k + 1)) - centroid[j]);
        }

        // The largest pyramid knows the face's directions best.
        if (volume > largest)
        {
            largest = volume;
            Flat.Scale(rise, 1 / height);
            sideBasis.CopyTo(records.AsSpan(face + 1 + d));
            rise.CopyTo(records.AsSpan(face + 1 + (k * d)));
        }
    }

    private int Reserve(int length)
    {
        if (used + length > records.Length)
        {
            Array.Resize(ref records, 2 * (used + length));
        }

        return (used += length) - length;
    }
}
