using System.Collections;
using System.Runtime.CompilerServices;

namespace PdRci.Modeling;

/// <summary>One value for each vertex of a simplex, such as the matrices Aᵏ. Write it as <c>[A1, A2]</c>.</summary>
[CollectionBuilder(typeof(PerVertex), nameof(PerVertex.Of))]
public sealed class PerVertex<T> : IReadOnlyList<T>
{
    private readonly T[] values;

    internal PerVertex(T[] values) =>
        this.values = values.Length > 0 ? values : throw new ModelException("A simplex needs a vertex, but this list is empty.");

    /// <summary>The number of vertices.</summary>
    public int Count => values.Length;

    /// <summary>The value at a vertex, counted from 0.</summary>
    public T this[int index] => values[index];

    /// <summary>The value at a template's index.</summary>
    public T this[Vertex vertex]
    {
        get
        {
            vertex.Counter?.Observe(values.Length);
            return values[vertex.Index];
        }
    }

    /// <summary>Applies a function at every vertex.</summary>
    public PerVertex<TResult> Map<TResult>(Func<T, TResult> function) => PerVertex.Of(Count, k => function(values[k]));

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)values).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>Makes lists with one value for each vertex.</summary>
public static class PerVertex
{
    /// <summary>The given values, in the order of the vertices.</summary>
    public static PerVertex<T> Of<T>(params ReadOnlySpan<T> values) => new(values.ToArray());

    /// <summary>The values of a function at 0 to <paramref name="count"/> − 1.</summary>
    public static PerVertex<T> Of<T>(int count, Func<int, T> value)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var values = new T[count];
        for (var k = 0; k < count; k++)
        {
            values[k] = value(k);
        }

        return new(values);
    }
}
