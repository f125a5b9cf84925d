using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace PdRci.Modeling;

/// <summary>
/// One value for each vertex of a simplex, such as the matrices Aᵏ. Write it as <c>[A1, A2]</c>,
/// or give an array, a list, or a single value that stands for all vertices.
/// </summary>
[CollectionBuilder(typeof(PerVertex), nameof(PerVertex.Of))]
public sealed class PerVertex<T> : IReadOnlyList<T>
{
    private readonly T[] values;

    internal PerVertex(T[] values, bool isSingleValue = false)
    {
        this.values = values.Length > 0 ? values : throw new ModelException("A simplex needs a vertex, but this list is empty.");
        IsSingleValue = isSingleValue;
    }

    /// <summary>The number of vertices. A single value has as many as the template that it is used in, and 1 elsewhere.</summary>
    public int Count => IsSingleValue ? VertexCounter.CountOfSingleValue() : values.Length;

    internal bool IsSingleValue { get; }

    /// <summary>The value at a vertex, counted from 0.</summary>
    public T this[int index] => values[IsSingleValue && index > 0 ? 0 : index];

    /// <summary>The value at a template's index.</summary>
    public T this[Vertex vertex]
    {
        get
        {
            if (IsSingleValue)
            {
                vertex.Counter?.SawSingleValue = true;
                return values[0];
            }

            vertex.Counter?.Observe(values.Length);
            return (uint)vertex.Position < values.Length ? values[vertex.Position] : throw NoSuchVertex(vertex);
        }
    }

    /// <summary>A copy of an array.</summary>
    [return: NotNullIfNotNull(nameof(values))]
    public static implicit operator PerVertex<T>?(T[]? values) => values is null ? null : new([.. values]);

    /// <summary>A copy of a list.</summary>
    [return: NotNullIfNotNull(nameof(values))]
    public static implicit operator PerVertex<T>?(List<T>? values) => values is null ? null : new([.. values]);

    /// <summary>The same value at all vertices, however many there are.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static implicit operator PerVertex<T>?(T? value) => value is null ? null : new([value], isSingleValue: true);

    /// <summary>Applies a function at every vertex.</summary>
    public PerVertex<TResult> Map<TResult>(Func<T, TResult> function) => new(Array.ConvertAll(values, function.Invoke), IsSingleValue);

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => (IsSingleValue ? Enumerable.Repeat(values[0], Count) : values).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private ModelException NoSuchVertex(Vertex vertex) =>
        new(Invariant($"This list has no vertex {vertex.Position}. Give one from 0 to {values.Length - 1}."));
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
