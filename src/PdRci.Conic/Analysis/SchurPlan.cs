namespace PdRci.Conic.Analysis;

/// <summary>The merged pattern of up to eight blocks, arranged for the products ⟨Aᵢ, W·Aⱼ·W⟩ with i ≤ j.</summary>
/// <remarks>
/// Each Aⱼ is written as Σᵣ (eᵣ·vᵣ' + vᵣ·eᵣ') over a few pivot rows r, so W·Aⱼ·W has low rank. It is needed only in the
/// cells that variables up to j touch; the sparsest variables come first to keep those few. A term is one entry of one vᵣ.
/// </remarks>
internal sealed unsafe class SchurPlan
{
    private readonly int _lanes;
    private readonly bool _isMatrix;
    private readonly int* _sources;

    public SchurPlan(List<Piece> pieces, int lanes, Decomposition decomposition, Arena arena)
        : this(new SchurPlanBuilder(pieces, lanes, decomposition), lanes, arena) => _isMatrix = pieces[0].Kind == ConeKind.Semidefinite;

    /// <summary>A plan of one block whose values are known, and which is never loaded.</summary>
    public SchurPlan(SchurTerms terms, List<double> values, Arena arena)
        : this(terms, 1, arena) => values.CopyTo(new Span<double>(Values, Terms));

    private SchurPlan(SchurPlanBuilder builder, int lanes, Arena arena)
        : this(builder.Terms, lanes, arena)
    {
        Cliques = builder.Cliques;
        _sources = arena.Copy(builder.Sources);
    }

    private SchurPlan(SchurTerms terms, int lanes, Arena arena)
    {
        (_lanes, Variables, Terms, Cells) = (lanes, terms.Starts.Count - 1, terms.Count, terms.CellRows.Count);
        TermStarts = arena.Copy(terms.Starts);
        CellsNeeded = arena.Copy(terms.CellsNeeded);
        TermPivots = arena.Copy(terms.Pivots);
        TermOthers = arena.Copy(terms.Others);
        TermCells = arena.Copy(terms.Cells);
        CellRows = arena.Copy(terms.CellRows);
        CellColumns = arena.Copy(terms.CellColumns);
        Values = arena.Doubles((long)Terms * lanes);
    }

    /// <summary>The variables of each block, in the plan's order.</summary>
    public int[][] Cliques { get; } = [];

    public int Variables { get; }

    public int Terms { get; }

    public int Cells { get; }

    /// <summary>Where each variable's terms begin. Terms with one pivot are adjacent.</summary>
    public int* TermStarts { get; }

    /// <summary>How many cells the variables up to each one touch.</summary>
    public int* CellsNeeded { get; }

    public int* TermPivots { get; }

    public int* TermOthers { get; }

    public int* TermCells { get; }

    public int* CellRows { get; }

    public int* CellColumns { get; }

    /// <summary>The value of each term in each lane.</summary>
    public double* Values { get; }

    /// <summary>The end of the variable's terms that share the pivot of <paramref name="first"/>.</summary>
    [MethodImpl(Inline)]
    public int EndOfVector(int first, int variable)
    {
        var end = first;
        while (end < TermStarts[variable + 1] && TermPivots[end] == TermPivots[first])
        {
            end++;
        }

        return end;
    }

    [MethodImpl(Kernel)]
    public void Load(double* entriesOfA)
    {
        for (int term = 0, place = 0; term < Terms; term++)
        {
            var weight = !_isMatrix ? 1 : TermPivots[term] == TermOthers[term] ? 0.5 : 1 / Sqrt2;
            for (var lane = 0; lane < _lanes; lane++, place++)
            {
                Values[place] = _sources[place] < 0 ? 0 : weight * entriesOfA[_sources[place]];
            }
        }
    }
}
