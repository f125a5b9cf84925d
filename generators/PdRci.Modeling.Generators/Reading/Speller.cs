using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PdRci.Modeling.Generators;

/// <summary>Spells a template's body as a formula in the user's names, for printing models.</summary>
internal sealed class Speller(Notation notation, IReadOnlyDictionary<string, ExpressionSyntax> locals)
{
    private int expansions = 50;

    public static string Spell(MethodDeclarationSyntax method, Notation notation)
    {
        var statements = method.Body?.Statements ?? default;
        var locals = new Dictionary<string, ExpressionSyntax>();
        foreach (var local in statements.OfType<LocalDeclarationStatementSyntax>().SelectMany(statement => statement.Declaration.Variables))
        {
            if (local.Initializer is { } initializer)
            {
                locals[local.Identifier.ValueText] = initializer.Value;
            }
        }

        var isFormula = statements.Count(statement => statement is not LocalDeclarationStatementSyntax) == 1;
        var result = method.ExpressionBody?.Expression ?? (isFormula ? (statements.Last() as ReturnStatementSyntax)?.Expression : null);
        return result is null ? notation.Sign('…') : new Speller(notation, locals).Spell(result);
    }

    private static string Plain(SyntaxNode node) => node.NormalizeWhitespace(eol: " ").ToString();

    private string Spell(SyntaxNode node, bool isOperand = false) => node switch
    {
        IdentifierNameSyntax { Identifier.ValueText: "Star" } => notation.Star,
        IdentifierNameSyntax name when locals.TryGetValue(name.Identifier.ValueText, out var value) && expansions-- > 0 => Spell(value, isOperand),
        ParenthesizedExpressionSyntax group => Spell(group.Expression, isOperand),
        BinaryExpressionSyntax or PrefixUnaryExpressionSyntax or ConditionalExpressionSyntax when isOperand => notation.Group(Spell(node)),
        BinaryExpressionSyntax sum when sum.IsKind(SyntaxKind.AddExpression) => $"{Spell(sum.Left)} + {Spell(sum.Right)}",
        BinaryExpressionSyntax sum when sum.IsKind(SyntaxKind.SubtractExpression) => $"{Spell(sum.Left)} - {Factor(sum.Right)}",
        BinaryExpressionSyntax product when product.IsKind(SyntaxKind.MultiplyExpression) => notation.Product(Factor(product.Left), Factor(product.Right)),
        BinaryExpressionSyntax quotient when quotient.IsKind(SyntaxKind.DivideExpression) => $"{Factor(quotient.Left)} / {Spell(quotient.Right, isOperand: true)}",
        PrefixUnaryExpressionSyntax minus when minus.IsKind(SyntaxKind.UnaryMinusExpression) => "-" + Factor(minus.Operand),
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: "T" } access => notation.Transpose(Spell(access.Expression, isOperand: true)),
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: var member } => member == "Star" ? notation.Star : notation.Name(member),
        ElementAccessExpressionSyntax access => notation.Index(Spell(access.Expression, isOperand: true), string.Join(",", access.ArgumentList.Arguments.Select(Plain))),
        InvocationExpressionSyntax call => Spell(call, (call.Expression as MemberAccessExpressionSyntax)?.Name.Identifier.ValueText ?? Plain(call.Expression)),
        CollectionExpressionSyntax rows => notation.Block(Items(rows).Select(row => Items(row).Select(cell => Spell(cell)))),
        LiteralExpressionSyntax number => notation.Number(number.Token.Text),
        IdentifierNameSyntax { Identifier.ValueText.Length: > 0 } name => notation.Name(name.Identifier.ValueText),
        _ => notation.Name(node.IsMissing ? "?" : Plain(node)),
    };

    private static IEnumerable<SyntaxNode> Items(SyntaxNode node) => node is CollectionExpressionSyntax list
        ? list.Elements.Select(element => (element as ExpressionElementSyntax)?.Expression ?? (SyntaxNode)element)
        : [node];

    private string Factor(ExpressionSyntax node) => Spell(node, isOperand: !node.IsKind(SyntaxKind.MultiplyExpression));

    private string Spell(InvocationExpressionSyntax call, string function)
    {
        var arguments = string.Join(", ", call.ArgumentList.Arguments.Select(argument => Spell(argument.Expression)));
        return (function, (call.Expression as MemberAccessExpressionSyntax)?.Expression) switch
        {
            ("Block" or "Mat", _) when arguments.Length > 0 => arguments,
            ("Transpose", { } operand) => notation.Transpose(Spell(operand, isOperand: true)),
            ("Row" or "Column", { } operand) when call.ArgumentList.Arguments.FirstOrDefault() is { } index =>
                notation.Index(Spell(operand, isOperand: true), function == "Row" ? $"{Plain(index)},:" : $":,{Plain(index)}"),
            ("Inverse", { } operand) => notation.Call("inv", Spell(operand)),
            _ => notation.Call(function switch { "Trace" => "tr", "Sum" => "sum", _ => function }, arguments),
        };
    }
}
