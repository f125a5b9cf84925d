namespace PdRci.Modeling;

/// <summary>Learns how many vertices a simplex has from the lists that its indices select from.</summary>
internal sealed class VertexCounter(string simplex)
{
    /// <summary>Zero until a list has been indexed.</summary>
    public int Count { get; private set; }

    /// <summary>Only to be used once the count is known.</summary>
    public Simplex Simplex => field ??= new(simplex, Count);

    /// <inheritdoc cref="Simplex"/>
    public Vertex[] Vertices
    {
        get
        {
            if (field is null)
            {
                field = new Vertex[Count];
                for (var k = 0; k < Count; k++)
                {
                    field[k] = new(k, this);
                }
            }

            return field;
        }
    }

    public void Observe(int count)
    {
        if (Count != 0 && Count != count)
        {
            throw new ModelException(
                $"The indices of {simplex} select from one list of {Count} vertices and another of {count}. " +
                "Give both lists the same length, or put the second index on its own simplex with [Simplex(\"name\")].");
        }

        Count = count;
    }
}
