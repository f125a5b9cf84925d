namespace PdRci.Conic.Analysis;

/// <summary>A problem's cones cut into <see cref="Piece"/>s, without the rows that only say 0 = 0 or 0 ≥ 0.</summary>
internal sealed class Decomposition
{
    private readonly bool[] _occupied;

    public Decomposition(ConicProblem problem)
    {
        A = problem.A;
        _occupied = OccupiedRows(problem);
        PlaceInPiece = new (int, int)[A.Rows];
        var first = 0;
        foreach (var cone in problem.Cones)
        {
            Cut(cone, first);
            first += cone.Rows;
        }

        ColumnOf = new int[A.Values.Length];
        for (var column = 0; column < A.Columns; column++)
        {
            ColumnOf.AsSpan(A.ColumnStarts[column]..A.ColumnStarts[column + 1]).Fill(column);
        }

        DistributeEntries();
    }

    /// <summary>The matrix, for its pattern only.</summary>
    public CompressedColumns A { get; }

    public List<Piece> Pieces { get; } = [];

    /// <summary>The variable of each entry of A.</summary>
    public int[] ColumnOf { get; }

    /// <summary>Where each row lies in its piece. A second-order or exponential cone counts as the first row of a matrix.</summary>
    public (int Row, int Column)[] PlaceInPiece { get; }

    public bool IsOccupied(int row) => _occupied[row];

    /// <summary>Whether the problem has nonzeros in just the same rows, and so falls into the same pieces.</summary>
    public bool HasSameOccupiedRows(ConicProblem problem) => OccupiedRows(problem).AsSpan().SequenceEqual(_occupied);

    private static bool[] OccupiedRows(ConicProblem problem)
    {
        var b = problem.B;
        var occupied = new bool[b.Length];
        for (var row = 0; row < b.Length; row++)
        {
            occupied[row] = b[row] != 0;
        }

        foreach (var row in problem.A.RowIndices)
        {
            occupied[row] = true;
        }

        return occupied;
    }

    private void Cut(Cone cone, int first)
    {
        if (cone.Kind == ConeKind.Semidefinite)
        {
            CutMatrix(cone.Size, first);
        }
        else if (cone.Kind is ConeKind.Zero or ConeKind.Nonnegative || cone.Size == 1)
        {
            for (var row = first; row < first + cone.Size; row++)
            {
                AddScalar(cone.Kind == ConeKind.Zero ? ConeKind.Zero : ConeKind.Nonnegative, row);
            }
        }
        else if (_occupied.AsSpan(first, cone.Size).Contains(true))
        {
            var rows = new int[cone.Size];
            for (var i = 0; i < rows.Length; i++)
            {
                rows[i] = first + i;
                PlaceInPiece[first + i] = (0, i);
            }

            Pieces.Add(new Piece(cone.Kind, cone.Size, rows));
        }
    }

    private void AddScalar(ConeKind kind, int row)
    {
        if (_occupied[row])
        {
            Pieces.Add(new Piece(kind, 1, [row]));
        }
    }

    /// <summary>Makes one piece of each connected component of the block's pattern.</summary>
    private void CutMatrix(int side, int first)
    {
        Span<bool> seen = side <= 256 ? stackalloc bool[side] : new bool[side];
        Span<int> members = side <= 256 ? stackalloc int[side] : new int[side];
        seen.Clear();
        for (var root = 0; root < side; root++)
        {
            if (seen[root])
            {
                continue;
            }

            (members[0], seen[root]) = (root, true);
            var count = 1;
            for (var visited = 0; visited < count; visited++)
            {
                for (var other = root + 1; other < side; other++)
                {
                    var member = members[visited];
                    if (!seen[other] && _occupied[first + Triangle(Math.Max(member, other)) + Math.Min(member, other)])
                    {
                        (members[count++], seen[other]) = (other, true);
                    }
                }
            }

            AddMatrix(members[..count], first);
        }
    }

    private void AddMatrix(Span<int> members, int first)
    {
        if (members.Length == 1)
        {
            AddScalar(ConeKind.Nonnegative, first + Triangle(members[0]) + members[0]);
            return;
        }

        members.Sort();
        var rows = new int[Triangle(members.Length)];
        for (int j = 0, place = 0; j < members.Length; j++)
        {
            for (var i = 0; i <= j; i++)
            {
                var row = rows[place++] = first + Triangle(members[j]) + members[i];
                PlaceInPiece[row] = (i, j);
            }
        }

        Pieces.Add(new Piece(ConeKind.Semidefinite, members.Length, rows));
    }

    /// <summary>A counting sort of A's entries by piece, which keeps them in the order of their variables.</summary>
    private void DistributeEntries()
    {
        var rowIndices = A.RowIndices;
        var pieceOf = new int[A.Rows];
        for (var piece = 0; piece < Pieces.Count; piece++)
        {
            foreach (var row in Pieces[piece].Rows)
            {
                pieceOf[row] = piece;
            }
        }

        var next = new int[Pieces.Count + 1];
        foreach (var row in rowIndices)
        {
            next[pieceOf[row] + 1]++;
        }

        for (var piece = 0; piece < Pieces.Count; piece++)
        {
            next[piece + 1] += next[piece];
        }

        int[] entries = new int[rowIndices.Length], variables = new int[rowIndices.Length], columnOf = ColumnOf;
        for (var entry = 0; entry < rowIndices.Length; entry++)
        {
            var place = next[pieceOf[rowIndices[entry]]]++;
            (entries[place], variables[place]) = (entry, columnOf[entry]);
        }

        for (int piece = 0, start = 0; piece < Pieces.Count; start = next[piece++])
        {
            var distinct = 0;
            for (var place = start; place < next[piece]; place++)
            {
                if (distinct == 0 || variables[place] != variables[start + distinct - 1])
                {
                    variables[start + distinct++] = variables[place];
                }
            }

            Pieces[piece].Entries = new(entries, start, next[piece] - start);
            Pieces[piece].Variables = new(variables, start, distinct);
        }
    }
}
