using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>Reduces each block of a template's result, and keeps one term for each distinct product.</summary>
internal sealed class BodyCompiler(Inliner inliner, ValueTable table, Reducer reducer)
{
    public CompiledBody Compile(Scope scope, IReadOnlyList<Index> indices)
    {
        var (result, sign) = (inliner.Resolve(scope.Result), 1);
        while (result.Operation is IUnaryOperation { OperatorKind: UnaryOperatorKind.Minus, OperatorMethod: { } method } minus && Language.IsAffine(method.ContainingType))
        {
            (result, sign) = (inliner.Resolve(result.With(minus.Operand)), -sign);
        }

        var blocks = Blocks(result);
        List<Term> terms = [.. blocks.SelectMany((row, r) => row.SelectMany((block, c) => block is { } sum ? Terms(reducer.Reduce(sum), sign, r, c) : []))];
        var lists = indices.Select((index, position) => (index.Simplex, List: table.Lists.TryGetValue(position, out var list) ? list : null))
            .GroupBy(index => index.Simplex, index => index.List)
            .Select(candidates => candidates.FirstOrDefault(list => list is not null))
            .ToList();
        return new(
            new(blocks.Select(row => new string([.. row.Select(block => block is null ? '*' : '.')]))),
            lists.Contains(null) ? null : new(lists.OfType<string>()),
            new(table.Values),
            new(terms));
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

    /// <summary>The blocks by rows, with null for Star.</summary>
    private Bound?[][] Blocks(Bound result)
    {
        Bound Argument(int position) => result.With(Language.Argument(result.Operation, position));
        if (Language.FunctionOf(result.Operation) == "Schur")
        {
            return [[Argument(0), Argument(1)], [null, Argument(2)]];
        }

        if (BlockLiteral.Of(result.Operation) is not { Cells: var cells })
        {
            return [[result]];
        }

        Bound?[][] blocks = [.. cells.Select(row => row.Select(cell => Language.IsStar(inliner.Resolve(result.With(cell)).Operation) ? (Bound?)null : result.With(cell)).ToArray())];
        var isSound = blocks.All(row => row.Length == blocks[0].Length && row.Length > 0)
            && blocks.SelectMany((row, r) => row.Select((block, c) => block is not null || (blocks.Length == row.Length && blocks[c][r] is not null))).All(sound => sound);
        return isSound ? blocks : throw new ObstacleException(result.Operation, "its Block is ragged, or has a Star with nothing to mirror");
    }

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
            yield return new(row, column, indices, Scale(product), left?.Code, product.Subject?.Code, right?.Code, product.Transposed, product.TimesIdentity, He: mirror >= 0);
        }
    }

    private Operand? Multiplied(ImmutableList<Factor> factors) => factors.IsEmpty ? null : factors.Select(factor => factor.Operand).Aggregate(table.Product);
}
