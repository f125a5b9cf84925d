namespace PdRci.Conic.Cones;

/// <summary>All the blocks as one cone, on whole vectors. The rows of equalities are never written.</summary>
internal sealed unsafe class ProductCone
{
    /// <summary>A congruence takes about this share of the work of a scaling.</summary>
    private const double CongruenceShare = 0.2;

    private readonly ConeBlock[] _blocks;
    private readonly Team _team;

    /// <summary>The work of a scaling, or 0 if one block has most of it and should have the threads to itself.</summary>
    private readonly double _sharedCycles;

    private Operation _operation;
    private double* _first, _second, _result;
    private double _target;
    private bool _leftCone;

    public ProductCone(ConeBlock[] blocks, Team team)
    {
        (_blocks, _team) = (blocks, team);
        double total = 0, largest = 0;
        foreach (var block in blocks)
        {
            (total, largest) = (total + block.Cycles, Math.Max(largest, block.Cycles));
        }

        _sharedCycles = largest > 0.7 * total ? 0 : total;
    }

    private enum Operation
    {
        UpdateScaling,
        Scale,
        ScaleTransposed,
        Correct,
    }

    public void WriteIdentity(double* e)
    {
        foreach (var block in _blocks)
        {
            block.WriteIdentity(e + block.Offset);
        }
    }

    public bool TryUpdateScaling(double* s, double* z, double* lambda)
    {
        _leftCone = false;
        Apply(Operation.UpdateScaling, s, z, lambda);
        return !_leftCone;
    }

    public void Scale(double* v, double* result) => Apply(Operation.Scale, v, null, result);

    public void ScaleTransposed(double* v, double* result) => Apply(Operation.ScaleTransposed, v, null, result);

    public void Correct(double target, double* ds, double* dz, double* result)
    {
        _target = target;
        Apply(Operation.Correct, ds, dz, result);
    }

    /// <summary>Each block starts from the bound of those before it, so most pass at their first trial.</summary>
    public double MaxStep(double* ds, double* dz, double limit, double precision)
    {
        foreach (var block in _blocks)
        {
            limit = limit > 0 ? block.MaxStep(ds + block.Offset, limit, precision) : 0;
            limit = limit > 0 ? block.MaxStep(dz + block.Offset, limit, precision) : 0;
        }

        return limit;
    }

    private void Apply(Operation operation, double* first, double* second, double* result)
    {
        _operation = operation;
        _first = first;
        _second = second;
        _result = result;
        if (_team.IsWorthSharing(operation == Operation.UpdateScaling ? _sharedCycles : CongruenceShare * _sharedCycles))
        {
            Share(run: Math.Max(1, _blocks.Length / 32));
        }
        else
        {
            Apply(0, _blocks.Length);
        }
    }

    private void Share(int run) => _team.For((_blocks.Length + run - 1) / run, (index, _) => Apply(index * run, Math.Min(_blocks.Length, (index + 1) * run)));

    private void Apply(int first, int end)
    {
        foreach (var block in _blocks.AsSpan(first..end))
        {
            var at = block.Offset;
            switch (_operation)
            {
                case Operation.UpdateScaling when !block.TryUpdateScaling(_first + at, _second + at, _result + at):
                    _leftCone = true;
                    return;
                case Operation.Scale:
                    block.Scale(_first + at, _result + at);
                    break;
                case Operation.ScaleTransposed:
                    block.ScaleTransposed(_first + at, _result + at);
                    break;
                case Operation.Correct:
                    block.Correct(_target, _first + at, _second + at, _result + at);
                    break;
            }
        }
    }
}
