namespace PdRci.Geometry;

/// <summary>A value that is computed on first use. Unlike a <see cref="Lazy{T}"/>, it can be cancelled and then asked for again.</summary>
internal sealed class Once<T>(Func<CancellationToken, T> compute)
    where T : class
{
    private readonly Lock gate = new();
    private Func<CancellationToken, T>? pending = compute;
    private volatile T? value;

    public bool IsKnown => value is not null;

    public T Value => value ?? Get(CancellationToken.None);

    public T Get(CancellationToken cancellationToken)
    {
        lock (gate)
        {
            value ??= pending!(cancellationToken);
            pending = null;
            return value;
        }
    }
}
