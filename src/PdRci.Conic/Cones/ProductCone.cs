namespace PdRci.Conic.Cones;

/// <summary>All the blocks as one cone, on whole vectors. The rows of equalities are never written.</summary>
internal sealed unsafe class ProductCone(ConeBlock[] blocks)
{
    public void WriteIdentity(double* e)
    {
        foreach (var block in blocks)
        {
            block.WriteIdentity(e + block.Offset);
        }
    }

    public bool TryUpdateScaling(double* s, double* z, double* lambda)
    {
        foreach (var block in blocks)
        {
            if (!block.TryUpdateScaling(s + block.Offset, z + block.Offset, lambda + block.Offset))
            {
                return false;
            }
        }

        return true;
    }

    public void Scale(double* v, double* result)
    {
        foreach (var block in blocks)
        {
            block.Scale(v + block.Offset, result + block.Offset);
        }
    }

    public void ScaleTransposed(double* v, double* result)
    {
        foreach (var block in blocks)
        {
            block.ScaleTransposed(v + block.Offset, result + block.Offset);
        }
    }

    public void Correct(double target, double* ds, double* dz, double* result)
    {
        foreach (var block in blocks)
        {
            block.Correct(target, ds + block.Offset, dz + block.Offset, result + block.Offset);
        }
    }

    /// <summary>Each block starts from the bound of those before it, so most pass at their first trial.</summary>
    public double MaxStep(double* ds, double* dz, double limit, double precision)
    {
        foreach (var block in blocks)
        {
            limit = limit > 0 ? block.MaxStep(ds + block.Offset, dz + block.Offset, limit, precision) : 0;
        }

        return limit;
    }
}
