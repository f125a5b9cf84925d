namespace PdRci.Conic.Analysis;

/// <summary>Writes each Aⱼ of a block as D·Ãⱼ·D' with a sparse Ãⱼ, where D is I beside the vectors that recur among the plan's vᵣ.</summary>
/// <remarks>
/// In a term L·P·R of a matrix variable P, every entry of P multiplies one row of R. Finding those rows in the coefficients,
/// and not in the model, serves SDPA files too.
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

    private RecurringVectors(SchurPlan plan, int side)
    {
        (_plan, _side) = (plan, side);
        for (var j = 0; j < plan.Variables; j++)
        {
            for (int first = plan.TermStarts[j], end; first < plan.TermStarts[j + 1]; first = end)
            {
                Match(first, end = EndOfVector(first, j));
            }
        }

        foreach (var candidate in _candidates.Where(candidate => candidate.Uses >= FewestUses))
        {
            candidate.Column = side + Columns.Count;
            Columns.Add(candidate.Entries);
        }

        Terms = new(Triangle(side + Columns.Count));
    }

    /// <summary>The columns of D after those of I.</summary>
    public List<double[]> Columns { get; } = [];

    public SchurTerms Terms { get; }

    public List<double> Values { get; } = [];

    /// <summary>Null unless the Ãⱼ have far fewer terms than the loaded plan.</summary>
    public static RecurringVectors? Find(SchurPlan plan, int side)
    {
        if (plan.Variables < 2 * side || plan.Terms < 2 * FewestTerms * plan.Variables)
        {
            return null;
        }

        var found = new RecurringVectors(plan, side);
        for (var j = 0; j < plan.Variables && found.Columns.Count > 0; j++)
        {
            found.Rewrite(j);
        }

        return found.Columns.Count > 0 && 2 * found.Terms.Count < plan.Terms ? found : null;
    }

    private int EndOfVector(int first, int variable)
    {
        var end = first;
        while (end < _plan.TermStarts[variable + 1] && _plan.TermPivots[end] == _plan.TermPivots[first])
        {
            end++;
        }

        return end;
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

        if (_candidates.Count < 3 * _side)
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
        for (int first = _plan.TermStarts[variable], end; first < _plan.TermStarts[variable + 1]; first = end)
        {
            end = EndOfVector(first, variable);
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

    private sealed class Candidate(double[] entries, int count)
    {
        public double[] Entries { get; } = entries;

        public int Count { get; } = count;

        public int Uses { get; set; } = 1;

        /// <summary>Its column of D, or 0 if it has none.</summary>
        public int Column { get; set; }
    }
}
