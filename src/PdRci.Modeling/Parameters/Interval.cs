namespace PdRci.Modeling;

/// <summary>A scalar parameter between two bounds. It is a simplex with 2 vertices: the lower bound, then the upper.</summary>
public sealed class Interval : MatrixPolynomial
{
    /// <summary>A parameter from <paramref name="lower"/> to <paramref name="upper"/>.</summary>
    public Interval(string name, double lower, double upper)
        : this(name, lower, upper, double.PositiveInfinity)
    {
    }

    /// <summary>A parameter that changes by at most <paramref name="rate"/>: per unit of time in <c>Dot</c>, and per step in <c>Next</c>.</summary>
    public Interval(string name, double lower, double upper, double rate)
        : this(double.IsFinite(upper - lower) && lower <= upper
            ? new Simplex(name, 2, rate) { Range = (lower, upper) }
            : throw new ModelException($"Interval {name} runs from {Numbers.Format(lower)} to {Numbers.Format(upper)}. Give finite bounds, the lower one first."))
    {
    }

    private Interval(Simplex simplex)
        : base(simplex.Blend(Constant.Of(simplex.Range!.Value.Lower), Constant.Of(simplex.Range.Value.Upper)).With(Formula.Symbol(simplex.Name))) =>
        Simplex = simplex;

    private Simplex Simplex { get; }

    /// <summary>The interval as a simplex, to give a degree or a Pólya order.</summary>
    public static implicit operator Simplex(Interval interval) => interval.Simplex;

    /// <summary>A value of the parameter, at which to evaluate data or a solution.</summary>
    public ParameterValue At(double value)
    {
        var (lower, upper) = Simplex.Range!.Value;
        var slack = 1e-9 * (upper - lower);
        if (!(value >= lower - slack && value <= upper + slack))
        {
            throw new ModelException($"{Simplex.Name} = {Numbers.Format(value)} lies outside {Simplex.Describe()}. Give a value within the bounds.");
        }

        var share = upper > lower ? (value - lower) / (upper - lower) : 0;
        return new(Simplex, [1 - share, share]);
    }
}
