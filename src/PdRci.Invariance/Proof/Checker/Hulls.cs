namespace PdRci.Invariance;

/// <summary>Proofs that go by a list of corners, of which nothing is believed.</summary>
internal static class Hulls
{
    /// <summary>
    /// Points whose hull holds the polytope, or null. Each corner's rows span a cone of the directions in which that corner is farthest.
    /// If the cones cover all directions, then no point of the polytope lies beyond the corners.
    /// </summary>
    public static List<Table<T>>? Points<T>(Polytope polytope, CancellationToken cancellationToken)
        where T : struct, IRigorous<T>
    {
        var (points, cones) = (new List<Table<T>>(), new List<(IReadOnlyList<int>, int)>());
        foreach (var rows in polytope.WithCorners(cancellationToken).Corners.Select(corner => corner.Rows))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (Meeting<T>(polytope, rows) is not var (point, sign))
            {
                return null;
            }

            points.Add(point);
            cones.Add((rows, sign));
        }

        return Cover(cones) ? points : null;
    }

    /// <summary>Cones cover the whole space if each of their walls has as many of them on one side as on the other.</summary>
    /// <param name="cones">The numbers of each cone's edges, rising, and the sign of their determinant.</param>
    public static bool Cover(IReadOnlyList<(IReadOnlyList<int> Edges, int Sign)> cones)
    {
        Dictionary<string, int> walls = [];
        foreach (var (edges, sign) in cones)
        {
            for (var left = 0; left < edges.Count; left++)
            {
                var wall = string.Join(' ', edges.Where((_, place) => place != left));
                walls[wall] = walls.GetValueOrDefault(wall) + (left % 2 == 0 ? sign : -sign);
            }
        }

        return cones.Count > 0 && walls.Values.All(count => count == 0);
    }

    /// <summary>The sign of the determinant of some rows, in fractions if need be. Null if it is 0.</summary>
    public static int? Sign<T>(Matrix<double> matrix, IReadOnlyList<int> rows)
        where T : struct, IRigorous<T>
    {
        int? In<TAny>()
            where TAny : struct, IRigorous<TAny> => new Table<TAny>(rows.Count, rows.Count, (i, j) => matrix[rows[i], j]).Solve(Table<TAny>.Zeros(rows.Count, 0))?.Sign;
        return In<T>() ?? In<Rational>();
    }

    /// <summary>Where some rows meet. Rows that are nearly parallel leave wide intervals, and are solved in fractions.</summary>
    private static (Table<T> Point, int Sign)? Meeting<T>(Polytope polytope, IReadOnlyList<int> rows)
        where T : struct, IRigorous<T>
    {
        (Table<TAny> Solution, int Sign)? Solved<TAny>()
            where TAny : struct, IRigorous<TAny> =>
            new Table<TAny>(rows.Count, rows.Count, (i, j) => polytope.A[rows[i], j]).Solve(new(rows.Count, 1, (i, _) => polytope.B[rows[i]]));

        if (Solved<T>() is var (point, sign) && Enumerable.Range(0, rows.Count).Max(j => point[j, 0].Upper - point[j, 0].Lower) <= 1e-12 * point.Near.L1Norm())
        {
            return (point, sign);
        }

        return Solved<Rational>() is var (exact, exactSign) ? (new(rows.Count, 1, (j, _) => T.Holding(exact[j, 0])), exactSign) : null;
    }
}
