namespace PdRci.Conic.Analysis;

/// <summary>Writes each Aⱼ of a block as D·Ãⱼ·D' with a sparse Ãⱼ, where D is I beside the vectors that recur among the plan's vᵣ.</summary>
/// <remarks>
/// In a term L·P·R of a matrix variable P, every entry of P multiplies one row of R. Finding those rows in the coefficients,
/// and not in the model, serves SDPA files too. An Aⱼ = c·c' gives its c, which also keeps its terms from cancelling.
/// </remarks>
internal sealed unsafe class RecurringVectors
{
    /// <summary>A shorter vector, or a rarer one, is not worth a column of D.</summary>
    private const int FewestTerms = 6, FewestUses = 4;

    /// <summary>Where two terms cross, an entry is their sum. So many entries of a vector may differ from its like.</summary>
    private const int MostCrossings = 2;
    private const double RoundOff = 1e-14;

    private readonly SchurPlan _plan;
    private readonly int _side;
    private readonly List<Candidate> _candidates = [];

    /// <summary>By a vector's first term: what it is a multiple of.</summary>
    private readonly Dictionary<int, (Candidate Like, double Factor)> _matches = [];

    /// <summary>By variable: the c of an Aⱼ = factor·c·c'.</summary>
    private readonly Dictionary<int, (Candidate Root, double Factor)> _squares = [];

    private RecurringVectors(SchurPlan plan, int side)
    {
        (_plan, _side) = (plan, side);
        for (var j = 0; j < plan.Variables; j++)
        {
            if (MatchSquare(j))
            {
                continue;
            }

            for (int first = plan.TermStarts[j], end; first < plan.TermStarts[j + 1]; first = end)
            {
                Match(first, end = plan.EndOfVector(first, j));
            }
        }

        foreach (var candidate in _candidates.Where(candidate => candidate.Uses >= FewestUses))
        {
            candidate.Column = side + Columns.Count;
            Columns.Add(candidate.Entries);
            TermsCovered += (long)candidate.Uses * candidate.Count;
        }

        Terms = new(Triangle(side + Columns.Count));
    }

    /// <summary>The columns of D after those of I.</summary>
    public List<double[]> Columns { get; } = [];

    public SchurTerms Terms { get; }

    public List<double> Values { get; } = [];

    /// <summary>By the plan's variable.</summary>
    public Dictionary<int, Square> Squares => _squares.ToDictionary(pair => pair.Key, pair => new Square(pair.Value.Root.Entries, pair.Value.Factor));

    private long TermsCovered { get; }

    private bool HasRoom => _candidates.Count < 3 * _side;

    /// <summary>Null unless the Ãⱼ have far fewer terms than the loaded plan.</summary>
    public static RecurringVectors? Find(SchurPlan plan, int side)
    {
        if (plan.Terms < 2 * FewestTerms * plan.Variables)
        {
            return null;
        }

        var found = new RecurringVectors(plan, side);
        if (2 * found.TermsCovered < plan.Terms)
        {
            return null;
        }

        for (var j = 0; j < plan.Variables; j++)
        {
            found.Rewrite(j);
        }

        return found;
    }

    /// <summary>The first vector of a square is a whole row of it, with half of the diagonal entry.</summary>
    [MethodImpl(Kernel)]
    private bool MatchSquare(int variable)
    {
        int first = _plan.TermStarts[variable], count = _plan.EndOfVector(first, variable) - first, end = _plan.TermStarts[variable + 1];
        if (count < 2 * FewestUses || end - first != Triangle(count) || !HasRoom)
        {
            return false;
        }

        double Entry(int term) => _plan.Values[term] * (_plan.TermPivots[term] == _plan.TermOthers[term] ? 2 : 1);
        var c = new double[_side];
        for (var term = first; term < first + count; term++)
        {
            c[_plan.TermOthers[term]] = Entry(term);
        }

        var factor = 1 / c[_plan.TermPivots[first]];
        for (var term = first; term < end; term++)
        {
            if (!(Math.Abs(Entry(term) - factor * c[_plan.TermPivots[term]] * c[_plan.TermOthers[term]]) < RoundOff * Math.Abs(Entry(term))))
            {
                return false;
            }
        }

        _candidates.Add(new(c, count) { Uses = count / 2 });
        _squares[variable] = (_candidates[^1], factor);
        return true;
    }

    [MethodImpl(Kernel)]
    private void Match(int first, int end)
    {
        if (end - first < FewestTerms)
        {
            return;
        }

        foreach (var candidate in _candidates)
        {
            for (var probe = first; probe <= first + MostCrossings && Math.Abs(candidate.Count - (end - first)) <= MostCrossings; probe++)
            {
                var factor = _plan.Values[probe] / candidate.Entries[_plan.TermOthers[probe]];
                if (double.IsNormal(factor) && IsMultiple(first, end, factor, candidate.Entries))
                {
                    (_matches[first], candidate.Uses) = ((candidate, factor), candidate.Uses + 1);
                    return;
                }
            }
        }

        if (HasRoom)
        {
            _candidates.Add(new(new double[_side], end - first));
            _matches[first] = (_candidates[^1], 1);
            for (var term = first; term < end; term++)
            {
                _candidates[^1].Entries[_plan.TermOthers[term]] = _plan.Values[term];
            }
        }
    }

    [MethodImpl(Inline)]
    private bool IsMultiple(int first, int end, double factor, double[] entries)
    {
        var misses = 0;
        for (var term = first; term < end && misses <= MostCrossings; term++)
        {
            misses += Math.Abs(_plan.Values[term] - factor * entries[_plan.TermOthers[term]]) > RoundOff * Math.Abs(_plan.Values[term]) ? 1 : 0;
        }

        return misses <= MostCrossings;
    }

    /// <summary>Whatever the recurring vectors miss stays as plain terms, so a poor match costs only time.</summary>
    [MethodImpl(Kernel)]
    private void Rewrite(int variable)
    {
        var terms = new SortedDictionary<(int Pivot, int Other), double>();
        if (_squares.TryGetValue(variable, out var square))
        {
            terms[(square.Root.Column, square.Root.Column)] = square.Factor / 2;
        }

        for (int first = _plan.TermStarts[variable], end; square.Root is null && first < _plan.TermStarts[variable + 1]; first = end)
        {
            end = _plan.EndOfVector(first, variable);
            var (pivot, (like, factor)) = (_plan.TermPivots[first], _matches.GetValueOrDefault(first));
            var entries = like?.Column > 0 ? like.Entries : null;
            if (entries is not null)
            {
                terms[(pivot, like!.Column)] = factor;
            }

            for (int other = 0, term = first; other < _side; other++)
            {
                var value = term < end && _plan.TermOthers[term] == other ? _plan.Values[term++] : 0;
                var rest = entries is null ? value : value - factor * entries[other];
                if (Math.Abs(rest) > RoundOff * Math.Abs(value))
                {
                    // The two halves of a crossing cancel.
                    var sum = rest + (terms.Remove((other, pivot), out var mirror) ? mirror : 0);
                    if (Math.Abs(sum) > RoundOff * Math.Abs(rest))
                    {
                        terms[(pivot, other)] = sum;
                    }
                }
            }
        }

        foreach (var ((pivot, other), value) in terms)
        {
            Terms.Add(pivot, other, Triangle(Math.Max(pivot, other)) + Math.Min(pivot, other));
            Values.Add(value);
        }

        Terms.EndVariable();
    }

    /// <summary>Aⱼ = factor·root·root'.</summary>
    public sealed record Square(double[] Root, double Factor);

    private sealed class Candidate(double[] entries, int count)
    {
        public double[] Entries { get; } = entries;

        public int Count { get; } = count;

        public int Uses { get; set; } = 1;

        /// <summary>Its column of D, or 0 if it has none.</summary>
        public int Column { get; set; }
    }
}
