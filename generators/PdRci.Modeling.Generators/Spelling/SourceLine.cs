using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PdRci.Modeling.Generators;

/// <summary>C# on one line. It depends on the tokens alone, and not on comments, layout, line ends or the compiler's formatter.</summary>
internal static class SourceLine
{
    public static string Of(SyntaxNode node)
    {
        var tokens = node.DescendantTokens().Where(token => token.Text.Length > 0).ToList();
        var line = string.Concat(tokens.Select((token, i) => (i > 0 && NeedsSpace(tokens[i - 1], token) ? " " : "") + token.Text));
        return Notation.Text.Name(line.Replace("\r\n", "\n"));
    }

    private static bool NeedsSpace(SyntaxToken left, SyntaxToken right)
    {
        var clingsRight = left.Text is "(" or "[" or "." || left.Parent is PrefixUnaryExpressionSyntax || (left.Text == "<" && left.Parent is TypeArgumentListSyntax);
        var clingsLeft = right.Text is ")" or "]" or "." or "," or ";"
            || right.Parent is ArgumentListSyntax or BracketedArgumentListSyntax or TypeArgumentListSyntax or ArrayRankSpecifierSyntax or PostfixUnaryExpressionSyntax
            || (right.Parent is NameColonSyntax && right.IsKind(SyntaxKind.ColonToken));
        var isInString = IsStringPart(left) && IsStringPart(right);
        return !clingsRight && !clingsLeft && !isInString;
    }

    private static bool IsStringPart(SyntaxToken token) => token.Parent!.FirstAncestorOrSelf<InterpolatedStringExpressionSyntax>() is not null;
}
