using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PdRci.Modeling.Generators.Tests;

/// <summary>Compiles C# with the generator, as a user's project would.</summary>
internal static class Compiler
{
    /// <summary>What <c>ImplicitUsings</c> gives a console project.</summary>
    private const string ImplicitUsings =
        "global using System; global using System.IO; global using System.Linq; global using System.Collections.Generic; global using System.Threading; global using System.Threading.Tasks;";

    private static readonly MetadataReference[] References = [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
        .Where(path => Path.GetFileName(path) is var name && !name.Contains("Generators", StringComparison.Ordinal) && name.Split('.')[0] is "System" or "PdRci" or "MathNet" or "netstandard")
        .Select(path => MetadataReference.CreateFromFile(path))];

    [ModuleInitializer]
    public static void Initialize() => VerifySourceGenerators.Initialize();

    /// <summary>A file with the given members in a partial class.</summary>
    public static string InClass(string members) => $$"""
        using MathNet.Numerics.LinearAlgebra;
        using PdRci.Modeling;
        using static PdRci.Modeling.Lmi;

        namespace User;

        public static partial class Lemmas
        {
        {{members}}
        }
        """;

    public static CSharpCompilation Of(params string[] sources) => Of(OutputKind.DynamicallyLinkedLibrary, sources);

    public static CSharpCompilation Of(OutputKind kind, params string[] sources) => CSharpCompilation.Create(
        "User", sources.Append(ImplicitUsings).Select(source => CSharpSyntaxTree.ParseText(source)), References, new(kind, nullableContextOptions: NullableContextOptions.Enable));

    public static GeneratorDriver Driver() =>
        CSharpGeneratorDriver.Create([new LmiTemplateGenerator().AsSourceGenerator()], driverOptions: new(default, trackIncrementalGeneratorSteps: true));

    /// <summary>The compilation with the generated code, and the warnings and errors of both the generator and the compiler.</summary>
    public static (Compilation Output, List<Diagnostic> Diagnostics) Generate(Compilation input)
    {
        Driver().RunGeneratorsAndUpdateCompilation(input, out var output, out var generated);
        return (output, [.. generated.Concat(output.GetDiagnostics()).Where(diagnostic => diagnostic is { Severity: >= DiagnosticSeverity.Warning, IsSuppressed: false, Id: not "CS1701" })]);
    }
}
