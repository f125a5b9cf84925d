namespace PdRci.Modeling;

/// <summary>An index of a template, such as k or l. It runs over the vertices of a simplex, and converts to and from <see cref="int"/>.</summary>
public readonly record struct Vertex
{
    internal Vertex(int index, VertexCounter? counter)
    {
        Position = index;
        Counter = counter;
    }

    /// <summary>The position of the vertex, from 0.</summary>
    public int Index
    {
        get
        {
            Counter?.IsNumbered = true;
            return Position;
        }
    }

    /// <summary><see cref="Index"/>, for the library's own use, which the counter need not know of.</summary>
    internal int Position { get; }

    internal VertexCounter? Counter { get; }

    /// <summary>The vertex at a position, to evaluate one term of a template.</summary>
    public static implicit operator Vertex(int index) => new(index, null);

    /// <summary>The position, as in <c>p[i, j]</c> or <c>k &lt; l</c>.</summary>
    public static implicit operator int(Vertex vertex) => vertex.Index;

    /// <summary>The position, for an entry of a vector variable.</summary>
    public static implicit operator Index(Vertex vertex) => vertex.Index;

    /// <summary>Whether both indices stand at the same position.</summary>
    public bool Equals(Vertex other) => Index == other.Index;

    /// <inheritdoc/>
    public override int GetHashCode() => Index;
}
