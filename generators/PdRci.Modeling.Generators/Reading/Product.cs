using System.Collections.Immutable;

namespace PdRci.Modeling.Generators;

/// <summary>Data, or their transpose.</summary>
internal readonly record struct Factor(Operand Data, bool Transposed)
{
    public Operand Operand => Transposed ? Data with { Code = Data.Code + ".T" } : Data;
}

/// <summary>Constant · Scalars · Left · Subject · Right: one summand of an expression. Data alone have no subject and no right side.</summary>
internal sealed record Product(Operand? Subject, ImmutableList<Factor> Left)
{
    public double Constant { get; init; } = 1;

    public ImmutableList<Operand> Scalars { get; init; } = [];

    public ImmutableList<Factor> Right { get; init; } = [];

    public bool Transposed { get; init; }

    /// <summary>The subject is a scalar that multiplies every entry of the factors around it.</summary>
    public bool TimesIdentity { get; init; }

    /// <summary>The loops and branches that it lies in, with the indices that those depend on.</summary>
    public long Within { get; init; }

    /// <summary>Equal for products that differ only in their constant.</summary>
    public string Key => string.Join("|", Join(Scalars), Join(Left.Select(f => f.Operand)), Subject?.Code, Transposed, TimesIdentity, Within, Join(Right.Select(f => f.Operand)));

    public static ImmutableList<Factor> Transpose(ImmutableList<Factor> factors) =>
        [.. factors.Reverse().Select(factor => factor with { Transposed = !factor.Transposed })];

    public Product Transpose() => Subject is null
        ? this with { Left = Transpose(Left) }
        : this with { Left = Transpose(Right), Right = Transpose(Left), Transposed = !Transposed && !TimesIdentity };

    public Product Times(double constant) => this with { Constant = Constant * constant };

    public Product Between(ImmutableList<Factor> left, ImmutableList<Factor> right) => Subject is null
        ? this with { Left = [.. left, .. Left, .. right] }
        : this with { Left = [.. left, .. Left], Right = [.. Right, .. right] };

    private static string Join(IEnumerable<Operand> operands) => string.Join("*", operands.Select(operand => operand.Code));
}
