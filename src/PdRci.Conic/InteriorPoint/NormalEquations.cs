using PdRci.Conic.Analysis;
using PdRci.Conic.Sparse;

namespace PdRci.Conic.InteriorPoint;

/// <summary>The system [M E'; E 0], where M = (F·A)'(F·A) over the cones and E holds the equalities.</summary>
/// <remarks>Adding E'·Γ times the second row to the first changes no solution, but makes M definite in variables that only equalities fix.</remarks>
internal sealed unsafe class NormalEquations
{
    /// <summary>None is used until a factorisation fails, for even this much hides the flattest directions.</summary>
    private const double LeastRegularisation = 4e-16;
    private const double RegularisationGrowth = 10;

    /// <summary>
    /// Added to the diagonal of a variable whose column of A depends on others. Nothing else holds such a variable in place, and the
    /// rounding of q would push it further with every step.
    /// </summary>
    private const double Anchor = 1e-8;

    private readonly List<int> _dependent = [];
    private readonly Layout _layout;
    private readonly FactorPattern _pattern;
    private readonly SparseCholesky _cholesky;
    private readonly SparseRows _equalities;
    private readonly double* _gamma;
    private readonly double* _wanted;
    private double _regularisation;
    private bool _isFirst;

    public NormalEquations(int variables, Layout layout, Arena arena, Team team)
    {
        _layout = layout;
        var cliques = new List<ArraySegment<int>>();
        foreach (var block in layout.Blocks)
        {
            block.AddCliques(cliques);
        }

        for (var row = 0; row < layout.Equalities.Count; row++)
        {
            cliques.Add((int[])[.. layout.Equalities[row].Variables, variables + row]);
        }

        _pattern = new FactorPattern(variables, layout.Equalities.Count, cliques, arena);
        _cholesky = new SparseCholesky(_pattern, arena, team);
        _equalities = new SparseRows(layout.Equalities, arena);
        _gamma = arena.Doubles(layout.Equalities.Count);
        _wanted = arena.Doubles(layout.Equalities.Count);
        _equalities.Bind(_pattern, arena);
        foreach (var block in layout.Blocks)
        {
            block.Bind(_pattern, arena);
        }
    }

    /// <summary>The operations of a factorisation.</summary>
    public double FactorWork => _pattern.Supernodes.Sum(supernode => (Math.Pow(supernode.Rows, 3) - Math.Pow(supernode.Border.Length, 3)) / 3);

    /// <summary>As many of those as fit into the time of a solve, which waits for memory.</summary>
    public double SolveWork => 20.0 * _pattern.Length;

    /// <summary>Whether to pay for the more accurate assembly. Few solves need it, and only near their end.</summary>
    public bool IsCareful { get; set; }

    public void Load(double* entriesOfA)
    {
        _equalities.Load(entriesOfA);
        IsCareful = false;
        (_regularisation, _isFirst) = (0, true);
        _dependent.Clear();
    }

    /// <summary>Assembles and factors the system for the cones' current scaling.</summary>
    public bool TryFactor()
    {
        while (_regularisation < 1)
        {
            _cholesky.Clear();
            foreach (var block in _layout.Blocks)
            {
                block.AddSchur(_cholesky.Values, IsCareful);
            }

            AddEqualities();
            foreach (var variable in _dependent)
            {
                _cholesky.Diagonal(variable) += Anchor;
            }

            if (_cholesky.TryFactor(_regularisation))
            {
                FindDependent();
                return true;
            }

            _regularisation = IsCareful ? Math.Max(_regularisation * RegularisationGrowth, LeastRegularisation) : _regularisation;
            IsCareful = true;
        }

        return false;
    }

    /// <summary>Solves in place. The vector has the variables first, then the equalities.</summary>
    public void Solve(double* v)
    {
        var tail = v + _pattern.Variables;
        for (var row = 0; row < _layout.Equalities.Count; row++)
        {
            _wanted[row] = tail[row];
            _equalities.AddRow(row, _gamma[row] * tail[row], v);
        }

        _cholesky.Solve(v);

        // A dependent row is met only nearly, and Γ times what it misses has gone into the first equation.
        for (var row = 0; row < _layout.Equalities.Count; row++)
        {
            tail[row] += _gamma[row] * (_equalities.Dot(row, v) - _wanted[row]);
        }
    }

    /// <summary>At the start the scaling is the identity, so M is A'A.</summary>
    private void FindDependent()
    {
        for (var variable = 0; _isFirst && variable < _pattern.Variables; variable++)
        {
            if (_cholesky.IsDependent(variable))
            {
                _dependent.Add(variable);
            }
        }

        _isFirst = false;
    }

    private void AddEqualities()
    {
        for (var row = 0; row < _layout.Equalities.Count; row++)
        {
            // Γ makes the row as heavy as it can be without swamping the diagonal of any of its variables.
            var value = _equalities.Values + _equalities.Starts[row];
            var compliance = 0.0;
            foreach (var variable in _layout.Equalities[row].Variables.AsSpan())
            {
                var diagonal = _cholesky.Diagonal(variable);
                compliance += diagonal > 0 ? *value * *value / diagonal : 0;
                _cholesky.Values[_pattern.Slot(variable, _pattern.Variables + row)] = *value++;
            }

            _gamma[row] = compliance > 0 ? 1 / compliance : 1;
        }

        _equalities.AddGram(_gamma, _cholesky.Values);
    }
}
