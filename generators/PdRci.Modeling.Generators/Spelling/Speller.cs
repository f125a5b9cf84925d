using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PdRci.Modeling.Generators;

/// <summary>Spells a template's body as a formula in the user's names, for printing models, and notes whether that leaves anything out.</summary>
internal sealed class Speller(Notation notation, IReadOnlyDictionary<string, ExpressionSyntax> locals, SemanticModel model, IMethodSymbol? owner)
{
    private int expansions = 50;
    private bool isWhole = true;

    public static (string Text, bool IsWhole) Spell(MethodDeclarationSyntax method, SemanticModel model, Notation notation)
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
        var speller = new Speller(notation, locals, model, model.GetDeclaredSymbol(method));
        return result is null ? (notation.Sign('…'), false) : (speller.Spell(result), speller.isWhole);
    }

    private string Plain(SyntaxNode node)
    {
        isWhole &= !node.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>().Any(name => locals.ContainsKey(name.Identifier.ValueText));
        return node.NormalizeWhitespace(eol: " ").ToString();
    }

    /// <summary>A summand is spelt without brackets, which a choice would need.</summary>
    private string Summand(ExpressionSyntax node)
    {
        var inner = node;
        for (var step = 0; step <= locals.Count; step++)
        {
            while (inner is ParenthesizedExpressionSyntax group)
            {
                inner = group.Expression;
            }

            inner = inner is IdentifierNameSyntax name && locals.TryGetValue(name.Identifier.ValueText, out var value) ? value : inner;
        }

        isWhole &= inner is not ConditionalExpressionSyntax && !inner.IsKind(SyntaxKind.CoalesceExpression);
        return Spell(node);
    }

    /// <summary>A member is spelt by its last name, which is enough if no other parameter has or bears that name.</summary>
    private string Member(MemberAccessExpressionSyntax access)
    {
        var name = access.Name.Identifier.ValueText;
        bool Offers(ITypeSymbol? type) => type is not null && (!type.GetMembers(name).IsEmpty || Offers(type.BaseType) || type.Interfaces.Any(Offers));

        var namesakes = owner?.Parameters.Count(parameter => parameter.Name == name || Offers(parameter.Type)) + (Offers(owner?.ContainingType) ? 1 : 0);
        isWhole &= IsOfLibrary(access) || (namesakes == 1 && (access.Expression is ThisExpressionSyntax || model.GetSymbolInfo(access.Expression).Symbol is IParameterSymbol));
        return name == "Star" ? notation.Star : notation.Name(name);
    }

    /// <summary>Whether only the name of a library's type is lost, as in Math.PI.</summary>
    private bool IsOfLibrary(MemberAccessExpressionSyntax access) => model.GetSymbolInfo(access.Expression).Symbol is ITypeSymbol type && Callees.IsVocabulary(type);

    private string Name(string name)
    {
        isWhole &= !locals.ContainsKey(name);
        return notation.Name(name);
    }

    private string Spell(SyntaxNode node, bool isOperand = false) => node switch
    {
        IdentifierNameSyntax { Identifier.ValueText: "Star" } => notation.Star,
        IdentifierNameSyntax name when locals.TryGetValue(name.Identifier.ValueText, out var value) && expansions-- > 0 => Spell(value, isOperand),
        ParenthesizedExpressionSyntax group => Spell(group.Expression, isOperand),
        BinaryExpressionSyntax or PrefixUnaryExpressionSyntax or ConditionalExpressionSyntax when isOperand => notation.Group(Spell(node)),
        BinaryExpressionSyntax sum when sum.IsKind(SyntaxKind.AddExpression) => $"{Summand(sum.Left)} + {Summand(sum.Right)}",
        BinaryExpressionSyntax sum when sum.IsKind(SyntaxKind.SubtractExpression) => $"{Summand(sum.Left)} - {Factor(sum.Right)}",
        BinaryExpressionSyntax product when product.IsKind(SyntaxKind.MultiplyExpression) => notation.Product(Factor(product.Left), Factor(product.Right)),
        BinaryExpressionSyntax quotient when quotient.IsKind(SyntaxKind.DivideExpression) => $"{Factor(quotient.Left)} / {Spell(quotient.Right, isOperand: true)}",
        PrefixUnaryExpressionSyntax minus when minus.IsKind(SyntaxKind.UnaryMinusExpression) => "-" + Factor(minus.Operand),
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: "T" } access => notation.Transpose(Spell(access.Expression, isOperand: true)),
        MemberAccessExpressionSyntax access => Member(access),
        ElementAccessExpressionSyntax access => notation.Index(Spell(access.Expression, isOperand: true), string.Join(",", access.ArgumentList.Arguments.Select(Plain))),
        InvocationExpressionSyntax call => Spell(call, (call.Expression as MemberAccessExpressionSyntax)?.Name.Identifier.ValueText ?? Plain(call.Expression)),
        CollectionExpressionSyntax rows => notation.Block(Items(rows).Select(row => Items(row).Select(cell => Spell(cell)))),
        LiteralExpressionSyntax number => notation.Number(number.Token.Text),
        IdentifierNameSyntax { Identifier.ValueText.Length: > 0 } name => Name(name.Identifier.ValueText),
        _ => notation.Name(node.IsMissing ? "?" : Plain(node)),
    };

    private static IEnumerable<SyntaxNode> Items(SyntaxNode node) => node is CollectionExpressionSyntax list
        ? list.Elements.Select(element => (element as ExpressionElementSyntax)?.Expression ?? (SyntaxNode)element)
        : [node];

    private string Factor(ExpressionSyntax node) => Spell(node, isOperand: !node.IsKind(SyntaxKind.MultiplyExpression));

    /// <summary>The names of arguments are dropped, which is harmless while each stands at its parameter's position.</summary>
    private bool KeepsOrder(InvocationExpressionSyntax call) => call.ArgumentList.Arguments
        .Select((argument, position) => argument.NameColon is not { } label || (model.GetSymbolInfo(label.Name).Symbol as IParameterSymbol)?.Ordinal == position)
        .All(isInPlace => isInPlace);

    private string Spell(InvocationExpressionSyntax call, string function)
    {
        var arguments = string.Join(", ", call.ArgumentList.Arguments.Select(argument => Spell(argument.Expression)));
        var keepsOperand = (function, call.ArgumentList.Arguments.Count) is ("Transpose" or "Inverse", 0) or ("Row" or "Column", 1);
        isWhole &= (call.Expression is not MemberAccessExpressionSyntax access || keepsOperand || IsOfLibrary(access)) && KeepsOrder(call);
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
