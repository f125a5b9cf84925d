using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

// Sum over a list: the summand is reduced once, and its terms go into a loop.
internal sealed partial class Reducer
{
    private const string Linq = "System.Linq";

    private static IAnonymousFunctionOperation? LambdaIn(Bound argument) =>
        (argument.Operation as IDelegateCreationOperation)?.Target as IAnonymousFunctionOperation;

    private static bool HasStorableItems(IOperation? list) => Language.ItemType(list?.Type) is { } item && MethodBody.CanBeStored(item);

    /// <summary>The operation of an expression in a query. Brackets have none of their own.</summary>
    private static IOperation? OperationOf(ExpressionSyntax expression, SemanticModel model) =>
        expression is ParenthesizedExpressionSyntax group ? OperationOf(group.Expression, model) : model.GetOperation(expression);

    private static bool IsPlain(QueryExpressionSyntax query, SemanticModel model) =>
        query.Body is { SelectOrGroup: SelectClauseSyntax select, Continuation: null } && OperationOf(select.Expression, model) is not null
        && query.Body.Clauses.Prepend(query.FromClause).All(clause => clause switch
        {
            FromClauseSyntax from => OperationOf(from.Expression, model) is var list && HasStorableItems(list)
                && (from.Type is null || SymbolEqualityComparer.Default.Equals(model.GetTypeInfo(from.Type).Type, Language.ItemType(list!.Type))),
            LetClauseSyntax let => OperationOf(let.Expression, model)?.Type is { } type && MethodBody.CanBeStored(type),
            WhereClauseSyntax where => OperationOf(where.Condition, model) is not null,
            _ => false,
        });

    private List<Product> SumOf(Bound expression)
    {
        var list = Step(expression);
        return list.Operation switch
        {
            IConversionOperation { Conversion: { IsImplicit: true, IsUserDefined: false } } conversion => SumOf(list.With(conversion.Operand)),
            ICollectionExpressionOperation written => [.. written.Elements.SelectMany(item => item is ISpreadOperation spread ? SumOf(list.With(spread.Operand)) : Reduce(list.With(item)))],
            IArrayCreationOperation { Initializer: { } written } => [.. written.ElementValues.SelectMany(item => Reduce(list.With(item)))],
            ITranslatedQueryOperation { Syntax: QueryExpressionSyntax query, SemanticModel: { } model } when IsPlain(query, model) =>
                SumOf([query.FromClause, .. query.Body.Clauses, query.Body.SelectOrGroup], list.Scope.Inner(), model),
            IInvocationOperation call when SumOf(list, call) is { } terms => terms,
            _ => SumOfItems(list),
        };
    }

    /// <summary>Null for a method that is not known to make a list by a formula.</summary>
    private List<Product>? SumOf(Bound list, IInvocationOperation call)
    {
        if (call.TargetMethod.ContainingNamespace.ToDisplayString() != Linq && !Language.Is(call.TargetMethod.ContainingType, "PerVertex"))
        {
            return null;
        }

        Bound[] arguments = [.. call.Arguments.OrderBy(argument => argument.Parameter!.Ordinal).Select(argument => argument.Value).Prepend(call.Instance).OfType<IOperation>().Select(list.With)];
        var function = arguments.Length > 1 ? Step(arguments[arguments.Length - 1]) : list;
        var (source, lambda) = (arguments.FirstOrDefault(), LambdaIn(function));
        List<Product> Body(Func<Bound, List<Product>> reduce, params Operand[] values)
        {
            var scope = function.Scope.Inner(new(lambda!.Body));
            foreach (var parameter in lambda.Symbol.Parameters)
            {
                scope.Define(parameter, values[parameter.Ordinal]);
            }

            return reduce(scope.Result);
        }

        var counter = lambda?.Symbol.Parameters.LastOrDefault()?.Name ?? "j";
        var canLoop = lambda is not null && HasStorableItems(source.Operation);
        return (call.TargetMethod.Name, arguments.Length) switch
        {
            ("ToList" or "ToArray" or "AsEnumerable" or "Reverse", 1) => SumOf(source),
            ("Concat", 2) => [.. SumOf(source), .. SumOf(arguments[1])],
            ("Append" or "Prepend", 2) => [.. SumOf(source), .. Reduce(arguments[1])],
            ("Select" or "Map", 2) when canLoop => Loop(source, counter, (item, position) => Body(Reduce, item, position)),
            ("SelectMany", 2) when canLoop && lambda!.Body.Operations.Length == 1 => Loop(source, counter, (item, position) => Body(SumOf, item, position)),
            ("Zip", 3) when canLoop && HasStorableItems(arguments[1].Operation) => Loop(source, "pair", (item, position) =>
            {
                var others = ItemsOf(arguments[1]);
                var bits = others.Indices | position.Indices;
                return nesting.When(new($"{position.Code} < {others.Code}.Length", bits), holds: true, call, () => Body(Reduce, item, new($"{others.Code}[{position.Code}]", bits)));
            }),
            _ => null,
        };
    }

    private List<Product> SumOf(SyntaxNode[] clauses, Scope scope, SemanticModel model)
    {
        Bound Part(ExpressionSyntax expression) => new(OperationOf(expression, model)!, scope);
        List<Product> Rest() => SumOf([.. clauses.Skip(1)], scope, model);

        switch (clauses[0])
        {
            case FromClauseSyntax from:
                return Loop(Part(from.Expression), from.Identifier.ValueText, (item, _) =>
                {
                    scope.Define(model.GetDeclaredSymbol(from)!, item);
                    return Rest();
                });
            case LetClauseSyntax let:
                scope.Define(model.GetDeclaredSymbol(let)!, Part(let.Expression).Operation);
                return Rest();
            case WhereClauseSyntax where:
                var condition = Part(where.Condition);
                return nesting.When(table.Condition(condition), holds: true, condition.Operation, Rest);
            default:
                return Reduce(Part(((SelectClauseSyntax)clauses[0]).Expression));
        }
    }

    private List<Product> SumOfItems(Bound list) => Loop(list, "j", (item, _) => [new(item, [])]);

    private List<Product> Loop(Bound list, string counter, Func<Operand, Operand, List<Product>> reduce) => nesting.ForEach(ItemsOf(list), counter, list.Operation, reduce);

    /// <summary>The user's own code makes the items, which is interpretation if it builds expressions for each index.</summary>
    private Operand ItemsOf(Bound list)
    {
        if (table.IndicesOf(list) != 0 && BuilderIn(list) is { } builder)
        {
            Warn(builder, "it builds the items of a list in a step before the last; end the list with the Select that builds them");
        }

        return table.Items(list, Language.ItemType(list.Operation.Type) ?? throw new ObstacleException(list.Operation, "it sums something that is not a list"));
    }

    private Bound? BuilderIn(Bound list) => list.Operation.DescendantsAndSelf()
        .Select(operation => list.Scope.Meaning(Scope.NameIn(operation)) is { } meaning ? (table.IndicesOf(meaning) == 0 ? null : BuilderIn(meaning))
            : operation is IBinaryOperation or IUnaryOperation or IInvocationOperation && Language.IsAffine(operation.Type) ? list.With(operation)
            : (Bound?)null)
        .FirstOrDefault(builder => builder is not null);
}
