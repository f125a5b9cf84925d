using PdRci.Conic.Scaling;
using static System.FormattableString;

namespace PdRci.Conic;

/// <summary>The immutable program: minimise q'x subject to Ax + s = b, with s in a product of cones.</summary>
/// <remarks>Its dual is: maximise −b'z subject to q + A'z = 0, with z in the dual cone.</remarks>
public sealed class ConicProblem
{
    private readonly double[] _q;
    private readonly double[] _b;
    private readonly Cone[] _cones;

    /// <summary>Copies and checks the data of a program.</summary>
    /// <param name="q">The cost of each variable.</param>
    /// <param name="a">The constraint matrix, with one column per variable.</param>
    /// <param name="b">The right-hand side.</param>
    /// <param name="cones">The cones in the order of their rows. Kinds may come in any order.</param>
    /// <exception cref="ArgumentException">The sizes disagree, or a number is not finite.</exception>
    public ConicProblem(ReadOnlySpan<double> q, CompressedColumns a, ReadOnlySpan<double> b, ReadOnlySpan<Cone> cones)
    {
        ArgumentNullException.ThrowIfNull(a);
        CheckVector(q, a.Columns, "columns", nameof(q));
        CheckVector(b, a.Rows, "rows", nameof(b));
        CheckCones(cones, a.Rows);
        _q = q.ToArray();
        A = a;
        _b = b.ToArray();
        _cones = cones.ToArray();
    }

    /// <summary>The cost of each variable.</summary>
    public ReadOnlySpan<double> Q => _q;

    /// <summary>The constraint matrix.</summary>
    public CompressedColumns A { get; }

    /// <summary>The right-hand side.</summary>
    public ReadOnlySpan<double> B => _b;

    /// <summary>The cones in the order of their rows.</summary>
    public ReadOnlySpan<Cone> Cones => _cones;

    /// <summary>The units in which the scaled data are the same whatever units they came in. Easy programs never need them.</summary>
    internal Units NaturalUnits => field ??= new(this, Original?.NaturalUnits is { } units ? (units.Rows, units.Columns) : LogarithmicFit.Factors(this));

    internal bool HasExponential => Array.Exists(_cones, cone => cone.Kind == ConeKind.Exponential);

    private ConicProblem? Original { get; init; }

    /// <summary>The same matrix, in the same natural units, with other costs and constants.</summary>
    internal ConicProblem With(ReadOnlySpan<double> q, ReadOnlySpan<double> b) => new(q, A, b, _cones) { Original = this };

    /// <summary>For a format or a back end that has no exponential cone.</summary>
    internal void RefuseExponential(string who, string instead)
    {
        if (HasExponential)
        {
            throw new NotSupportedException($"{who} has no exponential cone, which this program needs. Log and Exp give one, as does LogDet beside other terms. {instead}");
        }
    }

    private static void CheckVector(ReadOnlySpan<double> vector, int length, string dimension, string name)
    {
        if (vector.Length != length)
        {
            throw new ArgumentException(Invariant($"{name} has {vector.Length} entries but A has {length} {dimension}. Make them equal."), name);
        }

        for (var i = 0; i < vector.Length; i++)
        {
            if (!double.IsFinite(vector[i]))
            {
                throw new ArgumentException(Invariant($"{name}[{i}] is {vector[i]}. Every entry must be finite."), name);
            }
        }
    }

    private static void CheckCones(ReadOnlySpan<Cone> cones, int rows)
    {
        var taken = 0.0;
        for (var i = 0; i < cones.Length; i++)
        {
            if (cones[i].Size < 0 || cones[i].Kind is < ConeKind.Zero or > ConeKind.Exponential || cones[i] is { Kind: ConeKind.Exponential, Size: not 3 })
            {
                throw new ArgumentException(
                    Invariant($"Cone {i} has kind {cones[i].Kind} and size {cones[i].Size}. Use a kind that ConeKind names and a size of 0 or more, which is 3 for an exponential cone."),
                    nameof(cones));
            }

            taken += cones[i].LongRows;
        }

        if (taken != rows)
        {
            throw new ArgumentException(
                Invariant($"The cones take {taken} rows but A has {rows}. A semidefinite cone of side n takes n(n+1)/2 rows, any other its size."),
                nameof(cones));
        }
    }
}
