using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PdRci.Modeling.Generators;

/// <summary>Adds to each <c>[LmiTemplate]</c> method an overload without its indices, compiled to sparse terms.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class LmiTemplateGenerator : IIncrementalGenerator
{
    internal const string ModelStep = "TemplateModel";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var readings = context.SyntaxProvider.ForAttributeWithMetadataName(
            "PdRci.Modeling.LmiTemplateAttribute",
            static (node, _) => node is MethodDeclarationSyntax or LocalFunctionStatementSyntax,
            static (target, cancellationToken) => TemplateReader.Read(target, cancellationToken));

        // Diagnostics hold syntax trees, so they go their own way: the model must compare equal after an unrelated edit.
        context.RegisterSourceOutput(
            readings.SelectMany(static (reading, _) => reading.Diagnostics),
            static (output, diagnostic) => output.ReportDiagnostic(diagnostic));
        context.RegisterSourceOutput(
            readings.Select(static (reading, _) => reading.Model).Where(static model => model is not null).WithTrackingName(ModelStep),
            static (output, model) => output.AddSource(model!.FileName, TemplateEmitter.Emit(model)));
    }
}
