namespace PdRci.Invariance;

/// <summary>The ellipsoid (x − centre)ᵀQ⁻¹(x − centre) ≤ 1 with its controller.</summary>
public sealed class EllipsoidSet : SafeSet
{
    /// <summary>R with RᵀR = Q⁻¹; null unless Q looks positive definite.</summary>
    private readonly Matrix<double>? inverseRoot;

    /// <summary>Makes a set from its parts.</summary>
    /// <param name="shape">Q.</param>
    /// <param name="centre">The centre.</param>
    /// <param name="gain">The controller.</param>
    /// <param name="costMatrices">One matrix for each vertex, if there is a cost bound.</param>
    /// <exception cref="InvalidInputException">The sizes disagree.</exception>
    public EllipsoidSet(Matrix<double> shape, Vector<double> centre, GainController gain, PerVertex<Matrix<double>>? costMatrices = null)
        : base(centre, gain, costMatrices)
    {
        Shape = shape.Size() == $"{centre.Count}×{centre.Count}"
            ? shape.Copy()
            : throw PlantChecks.Fault("set", $"The ellipsoid's Q is {shape.Size()}, but its centre has {centre.Count} entries. Give it a row and a column for each.");
        inverseRoot = Factorisations.InverseRoot(Shape);
    }

    /// <summary>Q.</summary>
    public Matrix<double> Shape { get; }

    internal override Matrix<double> Normals => inverseRoot ?? 0 * Shape;

    internal override bool IsFinite => base.IsFinite && Shape.IsFinite();

    /// <inheritdoc/>
    public override VolumeEstimate Measure(CancellationToken cancellationToken = default) =>
        new(inverseRoot is null ? 0 : Math.Exp(LogOfUnitBall(Shape.RowCount) - inverseRoot.Diagonal().Sum(Math.Log)), 0);

    internal static double LogOfUnitBall(int n) => (n / 2.0 * Math.Log(Math.PI)) - MathNet.Numerics.SpecialFunctions.GammaLn((n / 2.0) + 1);

    /// <summary>The direction in which the gauge rises fastest at a state.</summary>
    internal Vector<double> Normal(Vector<double> x) => Normals.TransposeThisAndMultiply(Normals * (x - Centre));

    internal override double Gauge(Vector<double> x) => inverseRoot is null ? double.PositiveInfinity : (inverseRoot * (x - Centre)).L2Norm();

    internal override Vector<double> Farthest(Vector<double> direction) => direction * Shape * direction is > 0 and var square ? Centre + (Shape * direction / Math.Sqrt(square)) : Centre;
}
