namespace PdRci.Geometry.Measurement;

/// <summary>Groups points that coincide within a tolerance.</summary>
internal static class Clusters
{
    /// <summary>For each chosen point, the lowest index in its group.</summary>
    public static int[] Of(double[] points, int d, double tolerance, Func<int, bool> chosen)
    {
        // Close points are close along any line. An oblique one keeps the points of a grid apart.
        Span<double> line = stackalloc double[d];
        for (var j = 0; j < d; j++)
        {
            line[j] = 1 / (j + Math.PI);
        }

        Flat.Scale(line, 1 / Flat.Norm(line));
        var groups = new int[points.Length / d];
        var (order, keys, count) = (new int[groups.Length], new double[groups.Length], 0);
        for (var i = 0; i < groups.Length; i++)
        {
            groups[i] = -1;
            if (chosen(i))
            {
                (order[count], keys[count]) = (i, Spans.Dot(line, points.AsSpan(i * d, d)));
                count++;
            }
        }

        Array.Sort(keys, order, 0, count);
        for (var first = 0; first < count; first++)
        {
            if (groups[order[first]] >= 0)
            {
                continue;
            }

            const int Pending = int.MaxValue;
            var (lowest, end) = (order[first], first);
            for (; end < count && keys[end] - keys[first] <= tolerance; end++)
            {
                if (groups[order[end]] < 0 && Flat.Distance(points.AsSpan(order[first] * d, d), points.AsSpan(order[end] * d, d)) <= tolerance)
                {
                    (groups[order[end]], lowest) = (Pending, Math.Min(lowest, order[end]));
                }
            }

            foreach (var member in order.AsSpan(first..end))
            {
                groups[member] = groups[member] == Pending ? lowest : groups[member];
            }
        }

        return groups;
    }
}
