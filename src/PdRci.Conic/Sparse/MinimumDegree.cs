namespace PdRci.Conic.Sparse;

/// <summary>The approximate minimum degree order of a graph that is given as a union of cliques.</summary>
/// <remarks>The cliques serve as the first elements of the quotient graph, so its edges are never listed.</remarks>
internal sealed class MinimumDegree
{
    private const int ManyCliques = 32;

    private readonly List<ArraySegment<int>> _elements;
    private readonly List<int>[] _elementsOf;
    private readonly bool[] _absorbed;
    private readonly int[] _outside;
    private readonly int[] _outsideStamp;
    private readonly int[] _mark;
    private readonly int[] _degree;
    private readonly bool[] _waiting;
    private readonly PriorityQueue<int, long> _queue = new();
    private readonly List<int> _reach = [];
    private int _stamp;

    private MinimumDegree(int variables, int nodes, List<ArraySegment<int>> cliques)
    {
        _elements = [.. cliques];
        _elementsOf = new List<int>[nodes];
        _absorbed = new bool[cliques.Count + variables];
        _outside = new int[_absorbed.Length];
        _outsideStamp = new int[_absorbed.Length];
        _mark = new int[nodes];
        _degree = new int[nodes];
        _waiting = new bool[nodes];
        for (var node = 0; node < nodes; node++)
        {
            _elementsOf[node] = [];
        }

        for (var element = 0; element < cliques.Count; element++)
        {
            foreach (var node in cliques[element].AsSpan())
            {
                _elementsOf[node].Add(element);
            }
        }
    }

    /// <summary>Orders the first <paramref name="variables"/> nodes. The others appear in borders only.</summary>
    public static List<Front> Order(int variables, int nodes, List<ArraySegment<int>> cliques)
    {
        var graph = new MinimumDegree(variables, nodes, cliques);
        var shared = new List<int>();
        for (var node = 0; node < variables; node++)
        {
            // A variable that most blocks share goes last anyway, and updating it each time would take quadratic work.
            var degree = graph.Reach(node).Count - 1;
            if (graph._elementsOf[node].Count > ManyCliques && degree > 10 * Math.Sqrt(nodes))
            {
                shared.Add(node);
            }
            else
            {
                graph.Enqueue(node, degree);
            }
        }

        var fronts = new List<Front>();
        while (graph._queue.TryDequeue(out var node, out var key))
        {
            if (graph._waiting[node] && key >> 32 == graph._degree[node])
            {
                fronts.Add(graph.Eliminate(node));
            }
        }

        if (shared.Count > 0)
        {
            fronts.Add(new Front(shared, [.. Enumerable.Range(variables, nodes - variables)]));
        }

        return fronts;
    }

    private void Enqueue(int node, int degree)
    {
        _waiting[node] = true;
        _degree[node] = degree;
        _queue.Enqueue(node, ((long)degree << 32) + node);
    }

    /// <summary>The node and its neighbours.</summary>
    private List<int> Reach(int node)
    {
        _reach.Clear();
        _reach.Add(node);
        _mark[node] = ++_stamp;
        foreach (var element in _elementsOf[node])
        {
            foreach (var other in _absorbed[element] ? [] : _elements[element].AsSpan())
            {
                if (_mark[other] != _stamp)
                {
                    _mark[other] = _stamp;
                    _reach.Add(other);
                }
            }
        }

        return _reach;
    }

    private Front Eliminate(int pivot)
    {
        var reach = Reach(pivot);
        CountOutside(reach);
        List<int> pivots = [], border = [];
        foreach (var node in reach)
        {
            if (_waiting[node] && AbsorbCovered(node) == 0)
            {
                _waiting[node] = false;
                pivots.Add(node);
            }
            else
            {
                border.Add(node);
            }
        }

        foreach (var node in border)
        {
            if (_waiting[node])
            {
                var outside = AbsorbCovered(node);
                _elementsOf[node].Add(_elements.Count);
                Enqueue(node, (int)Math.Min(border.Count - 1 + outside, _degree[node] + border.Count - pivots.Count));
            }
        }

        var front = new Front(pivots, [.. border]);
        _elements.Add(front.Border);
        return front;
    }

    /// <summary>For each element that meets the reach, counts its nodes that may lie outside it.</summary>
    private void CountOutside(List<int> reach)
    {
        foreach (var element in _elementsOf[reach[0]])
        {
            _absorbed[element] = true;
        }

        foreach (var node in reach)
        {
            if (!_waiting[node])
            {
                continue;
            }

            foreach (var element in _elementsOf[node])
            {
                if (_outsideStamp[element] != _stamp)
                {
                    _outsideStamp[element] = _stamp;
                    _outside[element] = _elements[element].Count;
                }

                _outside[element]--;
            }
        }
    }

    /// <summary>Drops the node's elements that the new one covers, and bounds its neighbours outside the new one.</summary>
    private long AbsorbCovered(int node)
    {
        var elements = _elementsOf[node];
        var (kept, outside) = (0, 0L);
        for (var i = 0; i < elements.Count; i++)
        {
            var element = elements[i];
            _absorbed[element] |= _outside[element] == 0;
            if (!_absorbed[element])
            {
                elements[kept++] = element;
                outside += _outside[element];
            }
        }

        elements.RemoveRange(kept, elements.Count - kept);
        return outside;
    }
}
