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
        var locals = (Builder: names.Like("terms"), Indices: names.Like("index"), Term: names.Like("Term"), Arguments: names.Like("Arguments"), Known: names.Like("known"));
        var indices = new EquatableArray<Index>(signature.Indices.Select(index => new Index(Names.Escaped(index.Name), Language.SimplexOf(index) ?? Language.DefaultSimplex)));
        var nesting = new Nesting(indices, names);
        var table = new ValueTable(semantics, syntax.Identifier.SpanStart, signature.Indices, names, nesting);
        var (body, obstacle) = Compile(table, nesting, indices);
        return new(
            signature.FileName,
            signature.Surroundings(table.Imports),
            method.Name,
            signature.Declaration,
            signature.Forwarder(semantics.Compilation),
            signature.Call(locals.Indices),
            indices,
            Spell(),
            locals,
            body,
            obstacle);
    }

    private Spelling Spell()
    {
        var (text, isWhole) = Speller.Spell(syntax, semantics, Notation.Text);
        var callees = new Callees(method, semantics.Compilation, cancellationToken);
        return new(
            text,
            Speller.Spell(syntax, semantics, Notation.Latex).Text,
            isWhole ? null : SourceLine.Of(syntax.Body ?? (SyntaxNode)syntax.ExpressionBody!.Expression),
            new(callees.Definitions),
            callees.HasUnseenCode,
            new(new ShownArguments(method, callees.Members, semantics.Compilation).All()));
    }

    private (CompiledBody? Body, string? Obstacle) Compile(ValueTable table, Nesting nesting, IReadOnlyList<Index> indices)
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
            var compiler = new BodyCompiler(inliner, table, nesting);
            var compiled = compiler.Compile(new(MethodBody.Of(body)), indices);
            diagnostics.AddRange(compiler.Reducer.Opaque.Distinct().Select(piece => Diagnostic.Create(Catalogue.Interpreted, piece.Place.GetLocation(), $"This part of {method.Name}", piece.Reason)));
            return (compiled, null);
        }
        catch (ObstacleException obstacle)
        {
            diagnostics.Add(Diagnostic.Create(Catalogue.Interpreted, obstacle.Location, $"Template {method.Name}", obstacle.Message));
            return (null, obstacle.Message);
        }
    }
}
