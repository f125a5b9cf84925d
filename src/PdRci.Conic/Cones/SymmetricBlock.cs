namespace PdRci.Conic.Cones;

/// <summary>Cones that are their own duals, and that Nesterov and Todd's scaling maps onto themselves. So s and z take the same test of a step.</summary>
internal abstract unsafe class SymmetricBlock(int offset) : ConeBlock(offset)
{
    public sealed override double MaxStep(double* ds, double* dz, double limit, double precision) =>
        MaxStep(ds, limit, precision) is > 0 and var step ? MaxStep(dz, step, precision) : 0;

    /// <summary>The largest α with λ + α·d in the cone.</summary>
    protected abstract double MaxStep(double* d, double limit, double precision);
}
