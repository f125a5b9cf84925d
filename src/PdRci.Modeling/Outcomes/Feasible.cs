namespace PdRci.Modeling;

/// <summary>A point at which every constraint was checked. It is known to be optimal only if it is also <see cref="Solved"/>.</summary>
public class Feasible : Outcome
{
    private readonly PointCheck check;

    internal Feasible(Model model, Point point, PointCheck check) => (Model, Point, this.check) = (model, point, check);

    /// <summary>The objective's value at the point; 0 for a model without one.</summary>
    public double Objective => Model.Objective?.At(Point) ?? 0;

    /// <summary>The smallest eigenvalue of each constraint, in the model's order.</summary>
    public IReadOnlyList<ConstraintCheck> Checks => check.Rows;

    /// <summary>The names of the variables that are written in the model but have no effect on it. Their value is 0.</summary>
    public IReadOnlyList<string> Unused => [.. Point.Unused.Select(unknown => Model.Names.Of(unknown, Notation.Text))];

    internal double[] X => check.X;

    private protected Model Model { get; }

    private protected Point Point { get; }

    /// <summary>The value of an expression, at the given values of any parameters that it depends on.</summary>
    public Matrix<double> this[Affine expression, params ReadOnlySpan<ParameterValue> parameters] => Point.Evaluate(expression, parameters);

    /// <summary>The value of a scalar, at the given values of any parameters that it depends on.</summary>
    public double this[Scalar expression, params ReadOnlySpan<ParameterValue> parameters] => Point.Evaluate(expression, parameters)[0, 0];

    /// <summary>The value of a complex variable, at the given values of any parameters that it depends on.</summary>
    public Matrix<System.Numerics.Complex> this[ComplexVariable variable, params ReadOnlySpan<ParameterValue> parameters] => Complex(variable, parameters);

    /// <summary>The value of a convex function.</summary>
    [System.Runtime.CompilerServices.OverloadResolutionPriority(-1)]
    public double this[Convex function] => Point.Evaluate(function.Bound)[0, 0];

    /// <summary>The value of a concave function.</summary>
    [System.Runtime.CompilerServices.OverloadResolutionPriority(-1)]
    public double this[Concave function] => Point.Evaluate(function.Bound)[0, 0];

    /// <summary>The value of a log determinant.</summary>
    public double this[LogDeterminant function] => function.Side * Math.Log(this[function.Root]);

    /// <summary>The value at each vertex.</summary>
    public PerVertex<Matrix<double>> this[PerVertex<Affine> expressions] => expressions.Map(expression => this[expression]);

    /// <summary>The value of a complex expression, at the given values of any parameters that it depends on.</summary>
    public Matrix<System.Numerics.Complex> Complex(Affine expression, params ReadOnlySpan<ParameterValue> parameters) =>
        ComplexParts.Join(Point.Evaluate(ComplexParts.Real(expression), parameters), Point.Evaluate(ComplexParts.Imaginary(expression), parameters));

    /// <summary><see cref="Checks"/> as text.</summary>
    public string Table() => ConstraintCheck.Table(Checks);

    /// <inheritdoc/>
    public override string ToString() =>
        (this is Solved ? "Solved" : "Feasible, but not shown to be optimal")
        + (Model.Objective is null ? "" : $": objective {Numbers.Format(Objective, 7)}")
        + (Unused.Count == 0 ? "" : $" (unused: {string.Join(", ", Unused)})");
}
