namespace PdRci.Modeling;

/// <summary>An index of a template, such as k or l. It runs over the vertices of a simplex.</summary>
public readonly record struct Vertex
{
    internal Vertex(int index, VertexCounter? counter)
    {
        Index = index;
        Counter = counter;
    }

    /// <summary>The position of the vertex, from 0.</summary>
    public int Index { get; }

    internal VertexCounter? Counter { get; }

    /// <summary>Whether both indices stand at the same position.</summary>
    public bool Equals(Vertex other) => Index == other.Index;

    /// <inheritdoc/>
    public override int GetHashCode() => Index;
}
