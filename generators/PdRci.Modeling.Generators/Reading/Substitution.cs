using System.Text;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>Copies an expression on one line, with locals and callees' parameters replaced by their values.</summary>
internal sealed class Substitution(Bound expression, ValueTable table)
{
    private readonly SemanticModel model = expression.Operation.SemanticModel!;
    private readonly StringBuilder code = new();

    /// <summary>Code from a callee has left its type and its usings, so its names are written in full.</summary>
    private bool IsForeign => expression.Scope.Depth > 0;

    public static string Apply(Bound expression, ValueTable table)
    {
        var substitution = new Substitution(expression, table);
        substitution.Write(expression.Operation.Syntax);
        return substitution.code.ToString().Trim();
    }

    private static bool IsQualified(SimpleNameSyntax name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Name == name,
        QualifiedNameSyntax qualified => qualified.Right == name,
        MemberBindingExpressionSyntax or NameColonSyntax or NameEqualsSyntax or AliasQualifiedNameSyntax => true,
        _ => false,
    };

    private static string InFull(ISymbol symbol) => symbol.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    private static bool IsVariable(ISymbol? symbol) => symbol is IParameterSymbol or ILocalSymbol or IRangeVariableSymbol;

    /// <summary>The variable that a token of a callee declares, if it does.</summary>
    private ISymbol? Declared(SyntaxToken token) =>
        IsForeign && token.IsKind(SyntaxKind.IdentifierToken) && model.GetDeclaredSymbol(token.Parent!) is var symbol && IsVariable(symbol) ? symbol : null;

    private void Write(SyntaxNode node)
    {
        if (IsForeign && node is QueryExpressionSyntax)
        {
            table.Imports.Add("System.Linq");
        }

        if (Replacement(node) is { } replacement)
        {
            Write(replacement, node.GetLastToken());
            return;
        }

        foreach (var child in node.ChildNodesAndTokens())
        {
            if (child.AsNode() is { } inner)
            {
                Write(inner);
            }
            else
            {
                Write(Declared(child.AsToken()) is { } variable ? table.Names.For(variable) : child.AsToken().Text, child.AsToken());
            }
        }
    }

    private void Write(string text, SyntaxToken last) => code.Append(text).Append(last.HasTrailingTrivia ? " " : "");

    private string? Replacement(SyntaxNode node)
    {
        if (node is InvocationExpressionSyntax && model.GetOperation(node) is INameOfOperation { ConstantValue.Value: string text })
        {
            return SymbolDisplay.FormatLiteral(text, quote: true);
        }

        if (node is not SimpleNameSyntax name || model.GetSymbolInfo(name).Symbol is not { } symbol)
        {
            return null;
        }

        if (IsQualified(name))
        {
            if (IsForeign && symbol is { ContainingNamespace.IsGlobalNamespace: false } and (IMethodSymbol { IsExtensionMethod: true } or { ContainingType.IsExtension: true }))
            {
                table.Imports.Add(symbol.ContainingNamespace.ToDisplayString());
            }

            return null;
        }

        if (expression.Scope.Meaning(symbol) is { } meaning)
        {
            return table.Reference(symbol, meaning);
        }

        if (expression.Scope.Item(symbol) is { } item)
        {
            return item.Code;
        }

        if (IsForeign && (IsVariable(symbol) || symbol is IDiscardSymbol || name.IsVar))
        {
            return IsVariable(symbol) ? table.Names.For(symbol) : null;
        }

        if (IsForeign && name is GenericNameSyntax generic && symbol is IMethodSymbol method)
        {
            return $"{Owner(method)}.{generic.Identifier}<{string.Join(", ", method.TypeArguments.Select(InFull))}>";
        }

        return !IsForeign ? null : symbol is INamespaceOrTypeSymbol ? InFull(symbol) : $"{Owner(symbol)}.{name.Identifier}";
    }

    private static string Owner(ISymbol member) => !member.IsStatic ? "this" : Language.Is(member.ContainingType, "Lmi") ? "Lmi" : InFull(member.ContainingType);
}
