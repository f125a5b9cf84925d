using PdRci.Conic.Analysis;
using PdRci.Conic.Sparse;

namespace PdRci.Conic.InteriorPoint;

/// <summary>The system [M E'; E 0], where M = (F·A)'(F·A) over the cones and E holds the equalities.</summary>
/// <remarks>Adding E'·Γ times the second row to the first changes no solution, but makes M definite in variables that only equalities fix.</remarks>
internal sealed unsafe class NormalEquations
{
    private readonly Layout _layout;
    private readonly FactorPattern _pattern;
    private readonly SparseCholesky _cholesky;
    private readonly SparseRows _equalities;
    private readonly double* _gamma;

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
        _equalities.Bind(_pattern, arena);
        foreach (var block in layout.Blocks)
        {
            block.Bind(_pattern, arena);
        }
    }

    public void Load(double* entriesOfA) => _equalities.Load(entriesOfA);

    public void Factor()
    {
        _cholesky.Clear();
        foreach (var block in _layout.Blocks)
        {
            block.AddSchur(_cholesky.Values);
        }

        AddEqualities();
        _cholesky.Factor();
    }

    /// <summary>Solves in place. The vector has the variables first, then the equalities.</summary>
    public void Solve(double* v)
    {
        for (var row = 0; row < _layout.Equalities.Count; row++)
        {
            var value = _equalities.Values + _equalities.Starts[row];
            foreach (var variable in _layout.Equalities[row].Variables.AsSpan())
            {
                v[variable] += *value++ * _gamma[row] * v[_pattern.Variables + row];
            }
        }

        _cholesky.Solve(v);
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
