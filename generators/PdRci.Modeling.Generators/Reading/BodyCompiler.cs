using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>Reduces each block of a template's result and of its pieces, and keeps one term for each distinct product.</summary>
internal sealed class BodyCompiler
{
    private readonly List<Grid> grids = [];
    private readonly Inliner inliner;
    private readonly ValueTable table;
    private readonly Nesting nesting;

    public BodyCompiler(Inliner inliner, ValueTable table, Nesting nesting)
    {
        (this.inliner, this.table, this.nesting) = (inliner, table, nesting);
        Reducer = new(inliner, table, nesting, this);
    }

    public Reducer Reducer { get; }

    public CompiledBody Compile(Scope scope, IReadOnlyList<Index> indices)
    {
        var (result, sign) = (Reducer.PastGuards(scope.Result), 1);
        while (result.Operation is IUnaryOperation { OperatorKind: UnaryOperatorKind.Minus, OperatorMethod: { } method } minus && Language.IsAffine(method.ContainingType))
        {
            (result, sign) = (Reducer.PastGuards(result.With(minus.Operand)), -sign);
        }

        // He on the diagonal is mirrored, which a stack has no room for, so only these two are the result's own blocks.
        var cells = Language.FunctionOf(result.Operation) is "Block" or "Schur" ? new Layouts(inliner).Of(result) : null;
        grids.Add(GridOf(name: null, cells ?? [[new(result)]], sign));
        var lists = indices.Select(index => index.Simplex).Distinct()
            .Select(simplex => new EquatableArray<string>(table.Lists.Where(use => indices[use.Index].Simplex == simplex).Select(use => use.List).Distinct()));
        return new(new(lists), new(nesting.Binders), new(table.Values), new(Reducer.Guards.Distinct()), new(grids));
    }

    /// <summary>Compiles a piece on its own. It is the sum of the operands that come back, one for each set of indices that its terms depend on.</summary>
    public List<Operand> Shares(Cell[][] cells, string source)
    {
        var piece = GridOf(table.Names.Like(source), cells, sign: 1);
        grids.Add(piece);
        return [.. piece.Terms.Select(term => term.Indices & piece.Outer).Distinct().Select(set =>
            table.Add("Affine", $"{piece.Name}.Share({nesting.Sets.Key(set)})", set, $"{piece.Name} of {nesting.Sets.Names(set)}", isLazy: true))];
    }

    private static string? Scale(Product product)
    {
        var factors = product.Scalars.Select(scalar => scalar.Code).ToList();
        if (product.Constant != 1)
        {
            factors.Insert(0, product.Constant.ToString("R", CultureInfo.InvariantCulture));
        }

        // Integer parameters must not be multiplied as integers.
        return factors.Count == 0 ? null : (factors.Count > 1 ? "(double)" : "") + string.Join(" * ", factors);
    }

    private Grid GridOf(string? name, Cell[][] cells, int sign) => new(
        name,
        new(cells.Select(row => new string([.. row.Select(cell => cell.IsStar ? '*' : '.')]))),
        new(cells.SelectMany((row, r) => row.SelectMany((cell, c) => cell.Value is { } sum ? Terms(Reducer.Reduce(sum), sign, r, c) : []))),
        nesting.Sets.Vertices | nesting.Sets.Named(nesting.Current));

    private IEnumerable<Term> Terms(List<Product> sum, int sign, int row, int column)
    {
        var distinct = sum.GroupBy(product => product.Key).Select(same => same.First() with { Constant = sign * same.Sum(product => product.Constant) }).ToList();
        for (var i = 0; i < distinct.Count; i++)
        {
            var product = distinct[i];
            var mirror = distinct.FindIndex(i + 1, other => other.Key == product.Transpose().Key && other.Constant == product.Constant);
            if (mirror >= 0)
            {
                distinct.RemoveAt(mirror);
            }

            var (left, right) = (Multiplied(product.Left), Multiplied(product.Right));
            var indices = product.Scalars.Aggregate((left?.Indices ?? 0) | (product.Subject?.Indices ?? 0) | (right?.Indices ?? 0), (bits, scalar) => bits | scalar.Indices);
            yield return new(row, column, indices | product.Within | nesting.Current, Scale(product), left?.Code, product.Subject?.Code, right?.Code, product.Transposed, product.TimesIdentity, He: mirror >= 0);
        }
    }

    private Operand? Multiplied(ImmutableList<Factor> factors) => factors.IsEmpty ? null : factors.Select(factor => factor.Operand).Aggregate(table.Product);
}
