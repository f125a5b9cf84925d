using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>Reads one template into a model and its diagnostics.</summary>
internal sealed class TemplateReader(IMethodSymbol method, MethodDeclarationSyntax syntax, SemanticModel semantics, CancellationToken cancellationToken)
{
    private readonly Signature signature = new(method, syntax);
    private readonly List<Diagnostic> diagnostics = [];

    public static (TemplateModel? Model, ImmutableArray<Diagnostic> Diagnostics) Read(GeneratorAttributeSyntaxContext target, CancellationToken cancellationToken)
    {
        if (target.TargetNode is LocalFunctionStatementSyntax local)
        {
            return (null, [Diagnostic.Create(Catalogue.NotATemplate, local.Identifier.GetLocation(), local.Identifier.ValueText, "move it into a partial class, or pass it to Template.Of")]);
        }

        // The compiler already reports a header that is half typed.
        if (target is not { TargetSymbol: IMethodSymbol { Name.Length: > 0 } method, TargetNode: MethodDeclarationSyntax syntax }
            || syntax.ParameterList.ContainsDiagnostics
            || syntax.ParameterList.Parameters.Count != method.Parameters.Length
            || method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType).Any(type => type.TypeKind == TypeKind.Error))
        {
            return (null, []);
        }

        var reader = new TemplateReader(method, syntax, target.SemanticModel, cancellationToken);
        return (reader.Read(), [.. reader.diagnostics]);
    }

    private TemplateModel? Read()
    {
        if (signature.Fault(semantics.Compilation) is { } fault)
        {
            diagnostics.Add(fault);
            return null;
        }

        var ownLocals = (syntax.Body?.Statements ?? default).OfType<LocalDeclarationStatementSyntax>()
            .SelectMany(statement => statement.Declaration.Variables).Select(variable => variable.Identifier.ValueText);
        var names = new Names(syntax.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText).Except(ownLocals));
        var locals = (Builder: names.Like("terms"), Indices: names.Like("index"));
        var indices = new EquatableArray<Index>(signature.Indices.Select(index => new Index(Names.Escaped(index.Name), Language.SimplexOf(index) ?? Language.DefaultSimplex)));
        var table = new ValueTable(semantics, syntax.Identifier.SpanStart, signature.Indices, names);
        var (body, obstacle) = Compile(table, indices);
        return new(
            signature.FileName,
            signature.Surroundings(table.Imports),
            method.Name,
            signature.Declaration,
            signature.Call(locals.Indices),
            indices,
            Speller.Spell(syntax, Notation.Text),
            Speller.Spell(syntax, Notation.Latex),
            locals,
            body,
            obstacle);
    }

    private (CompiledBody? Body, string? Obstacle) Compile(ValueTable table, IReadOnlyList<Index> indices)
    {
        const string HasErrors = "its body has errors";
        if (semantics.GetOperation(syntax, cancellationToken) is not IMethodBodyOperation body
            || syntax.ContainsDiagnostics
            || body.Descendants().Any(operation => operation is IInvalidOperation || operation.Type?.TypeKind == TypeKind.Error))
        {
            return (null, HasErrors);
        }

        diagnostics.AddRange([.. BlockChecks.Of(body), .. IndexChecks.Of(body, signature.Indices)]);
        if (diagnostics.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error))
        {
            return (null, HasErrors);
        }

        try
        {
            if (method is { IsSealed: false, ContainingType.IsSealed: false } and ({ IsVirtual: true } or { IsOverride: true }))
            {
                throw new ObstacleException(syntax.Identifier.GetLocation(), "an override may replace its body");
            }

            var inliner = new Inliner(semantics.Compilation, method.ContainingType, cancellationToken);
            var reducer = new Reducer(inliner, table);
            var compiled = new BodyCompiler(inliner, table, reducer).Compile(new(MethodBody.Of(body)), indices);
            diagnostics.AddRange(reducer.Opaque.Distinct().Select(piece => Diagnostic.Create(Catalogue.Interpreted, piece.Place.GetLocation(), $"This part of {method.Name}", piece.Reason)));
            return (compiled, null);
        }
        catch (ObstacleException obstacle)
        {
            diagnostics.Add(Diagnostic.Create(Catalogue.Interpreted, obstacle.Location, $"Template {method.Name}", obstacle.Message));
            return (null, obstacle.Message);
        }
    }
}
