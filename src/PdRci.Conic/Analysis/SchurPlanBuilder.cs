namespace PdRci.Conic.Analysis;

/// <summary>Works out the lists of a <see cref="SchurPlan"/>.</summary>
internal sealed class SchurPlanBuilder
{
    private readonly Decomposition _decomposition;
    private readonly List<Piece> _pieces;
    private readonly int _lanes;

    /// <summary>For each lane and variable, its run among the piece's entries.</summary>
    private readonly ArraySegment<int>[][] _runs;

    /// <summary>By packed position: the latest term plus one.</summary>
    private readonly int[] _termAt;
    private readonly int[] _degree;
    private readonly List<long> _keys = [];

    public SchurPlanBuilder(List<Piece> pieces, int lanes, Decomposition decomposition)
    {
        (_pieces, _lanes, _decomposition) = (pieces, lanes, decomposition);
        _termAt = new int[pieces[0].Rows.Length];
        Terms = new(_termAt.Length);
        _degree = new int[pieces[0].Size];
        _runs = new ArraySegment<int>[pieces.Count][];
        Cliques = new int[pieces.Count][];
        var variables = 0;
        for (var lane = 0; lane < pieces.Count; lane++)
        {
            SortVariables(lane);
            variables = Math.Max(variables, Cliques[lane].Length);
        }

        for (var variable = 0; variable < variables; variable++)
        {
            CollectPositions(variable);
            AddTerms();
            FillSources(variable);
        }
    }

    public int[][] Cliques { get; }

    public SchurTerms Terms { get; }

    /// <summary>For each term and lane, its place in the values of A, or −1.</summary>
    public List<int> Sources { get; } = [];

    private static long Key(int high, int low) => ((long)high << 32) + low;

    private static (int High, int Low) Split(long key) => ((int)(key >> 32), (int)key);

    private (int Row, int Column) PlaceOf(int entry) => _decomposition.PlaceInPiece[_decomposition.A.RowIndices[entry]];

    private int Position((int Row, int Column) place) =>
        _pieces[0].Kind == ConeKind.Semidefinite ? Triangle(place.Column) + place.Row : place.Column;

    private ReadOnlySpan<int> Run(int lane, int variable) => variable < _runs[lane].Length ? _runs[lane][variable] : [];

    private void SortVariables(int lane)
    {
        var entries = _pieces[lane].Entries;
        var columnOf = _decomposition.ColumnOf;
        _keys.Clear();
        for (int start = 0, end = 0; start < entries.Count; start = end)
        {
            while (end < entries.Count && columnOf[entries[end]] == columnOf[entries[start]])
            {
                end++;
            }

            // Among equals the later variable comes first, so that each variable fills one column of the factor, and not a row.
            _keys.Add(Key(end - start, entries.Count - start));
        }

        _keys.Sort();
        _runs[lane] = new ArraySegment<int>[_keys.Count];
        Cliques[lane] = new int[_keys.Count];
        for (var variable = 0; variable < _keys.Count; variable++)
        {
            var (length, fromEnd) = Split(_keys[variable]);
            var start = entries.Count - fromEnd;
            _runs[lane][variable] = entries.Slice(start, length);
            Cliques[lane][variable] = columnOf[entries[start]];
        }
    }

    /// <summary>Lists the positions that the variable has in any lane, and counts those in each row of the matrix.</summary>
    private void CollectPositions(int variable)
    {
        _keys.Clear();
        for (var lane = 0; lane < _pieces.Count; lane++)
        {
            foreach (var entry in Run(lane, variable))
            {
                var place = PlaceOf(entry);
                if (_termAt[Position(place)] <= Terms.Count)
                {
                    _termAt[Position(place)] = int.MaxValue;
                    _keys.Add(Key(place.Row, place.Column));
                    _degree[place.Row]++;
                    _degree[place.Column] += place.Row == place.Column ? 0 : 1;
                }
            }
        }
    }

    /// <summary>Gives each position to the busier of its row and column, which makes for few pivots.</summary>
    private void AddTerms()
    {
        for (var i = 0; i < _keys.Count; i++)
        {
            var (row, column) = Split(_keys[i]);
            _keys[i] = _degree[column] > _degree[row] ? Key(column, row) : _keys[i];
        }

        _keys.Sort();
        foreach (var key in _keys)
        {
            var (pivot, other) = Split(key);
            var position = Position((Math.Min(pivot, other), Math.Max(pivot, other)));
            Terms.Add(pivot, other, position);
            _termAt[position] = Terms.Count;
            _degree[pivot] = _degree[other] = 0;
        }

        Terms.EndVariable();
    }

    private void FillSources(int variable)
    {
        while (Sources.Count < Terms.Count * _lanes)
        {
            Sources.Add(-1);
        }

        for (var lane = 0; lane < _pieces.Count; lane++)
        {
            foreach (var entry in Run(lane, variable))
            {
                Sources[(_termAt[Position(PlaceOf(entry))] - 1) * _lanes + lane] = entry;
            }
        }
    }
}
