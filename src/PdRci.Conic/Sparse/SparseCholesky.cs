namespace PdRci.Conic.Sparse;

/// <summary>The supernodal factorisation L·diag(I, −I)·L' of [M E'; E 0], with M positive definite.</summary>
internal sealed unsafe class SparseCholesky
{
    /// <summary>Stands in for the diagonal entry of an unused variable or an empty equality.</summary>
    private const double EmptyDiagonal = 1e-12;

    private readonly FactorPattern _pattern;
    private readonly Team _team;
    private readonly int* _diagonalSlots;
    private readonly double* _reference;
    private readonly double* _inverseDiagonal;
    private readonly double* _permuted;
    private readonly double* _work;
    private readonly double* _update;

    public SparseCholesky(FactorPattern pattern, Arena arena, Team team)
    {
        (_pattern, _team) = (pattern, team);
        var nodes = pattern.Position.Length;
        var widestBorder = 0;
        foreach (var supernode in pattern.Supernodes)
        {
            widestBorder = Math.Max(widestBorder, supernode.Border.Length);
        }

        // The update of the last border reads a vector that may end past its panel.
        Values = arena.Doubles((long)pattern.Length + Width);
        _diagonalSlots = arena.Integers(nodes);
        _reference = arena.Doubles(nodes);
        _inverseDiagonal = arena.Doubles(nodes);
        _permuted = arena.Doubles(nodes);
        _work = arena.Doubles(nodes);
        _update = arena.Doubles((long)Padded(widestBorder) * widestBorder);
        for (var node = 0; node < nodes; node++)
        {
            _diagonalSlots[pattern.Position[node]] = pattern.Slot(node, node);
        }
    }

    /// <summary>The matrix at the pattern's slots, and then its factor.</summary>
    public double* Values { get; }

    public ref double Diagonal(int node) => ref Values[_diagonalSlots[_pattern.Position[node]]];

    /// <summary>After a factorisation, whether a variable's pivot is mere rounding, so that its column depends on earlier ones.</summary>
    public bool IsDependent(int variable)
    {
        var place = _pattern.Position[variable];
        return Panel.LostPivot * _reference[place] * _inverseDiagonal[place] * _inverseDiagonal[place] > 1;
    }

    public void Clear()
    {
        foreach (var supernode in _pattern.Supernodes)
        {
            PanelOf(supernode).Clear();
        }
    }

    /// <summary>Factors with the diagonal of M raised by a share of itself. Returns false if that was too little.</summary>
    public bool TryFactor(double regularisation)
    {
        Regularise(0, _pattern.Variables, regularisation);
        foreach (var supernode in _pattern.Supernodes)
        {
            if (supernode.First == _pattern.Variables)
            {
                FactorEqualities(supernode);
            }
            else if (PanelOf(supernode).TryFactor(_team))
            {
                UpdateBorder(supernode);
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Kernel)]
    public void Solve(double* x)
    {
        var position = _pattern.Position;
        var supernodes = _pattern.Supernodes;
        double* y = _permuted, work = _work;
        for (var node = 0; node < position.Length; node++)
        {
            y[position[node]] = x[node];
        }

        foreach (var supernode in supernodes)
        {
            var border = supernode.Border;
            ClearWork(supernode.Rows);
            for (var j = 0; j < supernode.Columns; j++)
            {
                work[j] = y[supernode.First + j];
            }

            PanelOf(supernode).SolveForward(work, y + supernode.First);
            for (var i = 0; i < border.Length; i++)
            {
                y[border[i]] += work[supernode.Columns + i];
            }
        }

        for (var node = _pattern.Variables; node < position.Length; node++)
        {
            y[node] = -y[node];
        }

        for (var index = supernodes.Length - 1; index >= 0; index--)
        {
            var supernode = supernodes[index];
            var border = supernode.Border;
            ClearWork(supernode.Rows);
            for (var i = 0; i < border.Length; i++)
            {
                work[supernode.Columns + i] = y[border[i]];
            }

            PanelOf(supernode).SolveBackward(work, y + supernode.First);
        }

        for (var node = 0; node < position.Length; node++)
        {
            x[node] = y[position[node]];
        }
    }

    [MethodImpl(Inline)]
    private void ClearWork(int rows)
    {
        for (nint i = 0; i < rows; i += Width)
        {
            At(_work + i) = Lanes.Zero;
        }
    }

    [MethodImpl(Inline)]
    private Panel PanelOf(Supernode supernode) =>
        new(Values + supernode.Offset, supernode.Rows, supernode.Columns, supernode.Stride, _inverseDiagonal + supernode.First);

    /// <summary>What is left for the equalities is −E·M⁻¹·E'.</summary>
    private void FactorEqualities(Supernode supernode)
    {
        var entries = Values + supernode.Offset;
        Vectors.Combine(entries, -1, entries, 0, entries, supernode.Stride * supernode.Columns);
        Regularise(supernode.First, supernode.First + supernode.Columns, 0);
        PanelOf(supernode).FactorSemidefinite(_reference + supernode.First, _team);
    }

    private void Regularise(int first, int end, double share)
    {
        for (var j = first; j < end; j++)
        {
            var entry = Values + _diagonalSlots[j];
            _reference[j] = *entry = *entry == 0 ? EmptyDiagonal : Math.Abs(*entry) * (1 + share);
        }
    }

    [MethodImpl(Kernel)]
    private void UpdateBorder(Supernode supernode)
    {
        var size = supernode.Border.Length;
        var stride = Padded(size);
        double* values = Values, update = _update;
        Vectors.Clear(update, stride * size);
        MatrixProduct.Gram(update, stride, 1, values + supernode.Offset + supernode.Columns, supernode.Stride, size, size, supernode.Columns).Run(_team);
        var slots = supernode.UpdateSlots;
        for (nint j = 0; j < size; j++, update += stride)
        {
            for (var i = j; i < size; i++)
            {
                values[*slots++] -= update[i];
            }
        }
    }
}
