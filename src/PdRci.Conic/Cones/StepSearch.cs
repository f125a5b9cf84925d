namespace PdRci.Conic.Cones;

/// <summary>Bisects for the longest step. A few trial factorisations cost less than an eigenvalue, and most blocks need one.</summary>
internal struct StepSearch(double limit, double precision)
{
    private const double Shortest = 1e-12;

    private double _outside = limit;

    /// <summary>The longest step known to stay inside the cone.</summary>
    public double Inside { get; private set; }

    public double Trial { get; private set; } = limit;

    /// <summary>Takes the verdict on <see cref="Trial"/>, and says whether another trial is wanted.</summary>
    [MethodImpl(Inline)]
    public bool Continues(bool isInside)
    {
        (Inside, _outside) = isInside ? (Trial, _outside) : (Inside, Trial);
        Trial = (Inside + _outside) / 2;
        return _outside - Inside > precision * _outside && _outside > Shortest;
    }
}
