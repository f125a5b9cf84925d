namespace PdRci.Conic.Cones;

/// <summary>The nonnegative orthant, where F = diag(√(z/s)).</summary>
internal abstract unsafe class Inequalities(int offset, int count, Arena arena) : SymmetricBlock(offset)
{
    private readonly double* _scaling = arena.Doubles(count);
    private readonly double* _inverseLambda = arena.Doubles(count);

    protected int Count { get; } = count;

    /// <summary>z/s.</summary>
    protected double* Weights { get; } = arena.Doubles(count);

    public override void WriteIdentity(double* e) => new Span<double>(e, Count).Fill(1);

    [MethodImpl(Kernel)]
    public override bool TryUpdateScaling(double* s, double* z, double* lambda)
    {
        for (nint i = 0; i < Count; i += Width)
        {
            var used = Vector512.LessThan(Lanes.Indices, Splat(Count - i));
            var padding = Vector512.AndNot(Lanes.One, used);
            Lanes si = At(s + i) + padding, zi = At(z + i) + padding;
            if (!Vector512.GreaterThanAll(si, Lanes.Zero) || !Vector512.GreaterThanAll(zi, Lanes.Zero))
            {
                return false;
            }

            var root = Vector512.Sqrt(si * zi);
            var inverse = At(_inverseLambda + i) = (Lanes.One / root) & used;
            var scaling = At(_scaling + i) = zi * inverse;
            At(lambda + i) = root & used;
            At(Weights + i) = scaling * scaling;
        }

        return true;
    }

    public override void Scale(double* v, double* result) => Vectors.Multiply(result, _scaling, v, Count);

    public override void ScaleTransposed(double* v, double* result) => Scale(v, result);

    [MethodImpl(Kernel)]
    public override void Correct(double target, double* ds, double* dz, double* result)
    {
        for (nint i = 0; i < Count; i += Width)
        {
            At(result + i) = (Splat(target) - At(ds + i) * At(dz + i)) * At(_inverseLambda + i);
        }
    }

    [MethodImpl(Kernel)]
    protected override double MaxStep(double* d, double limit, double precision)
    {
        var fastest = Splat(1 / limit);
        for (nint i = 0; i < Count; i += Width)
        {
            fastest = Vector512.MaxNative(fastest, -At(d + i) * At(_inverseLambda + i));
        }

        return 1 / Vectors.LargestLane(fastest);
    }
}
