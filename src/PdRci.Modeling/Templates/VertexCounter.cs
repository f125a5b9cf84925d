namespace PdRci.Modeling;

/// <summary>Learns how many vertices a simplex has from the lists that its indices select from.</summary>
internal sealed class VertexCounter(string simplex)
{
    /// <summary>The counters of the template that this thread is evaluating, from which a single value learns how many it stands for.</summary>
    [field: ThreadStatic]
    public static VertexCounter[]? Running { get; set; }

    /// <summary>Whether an index was used as a number, so that the terms may differ between vertices although no list does.</summary>
    public bool IsNumbered { get; set; }

    /// <summary>Whether an index selected a single value that stands for all vertices.</summary>
    public bool SawSingleValue { get; set; }

    /// <summary>Whether the terms are the same at all vertices, however many there are.</summary>
    public bool IsIdle => Count == 0 && SawSingleValue && !IsNumbered;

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

    /// <summary>How many vertices a single value stands for: those of the running template, or else 1.</summary>
    public static int CountOfSingleValue() => Running switch
    {
        null => 1,
        [{ Count: > 0 and var count }, ..] counters when Array.TrueForAll(counters, counter => counter.Count == count) => count,
        _ => throw new ModelException(
            "A single value stands for all vertices of a list that is counted or enumerated, and nothing shows how many those are. Pass PerVertex.Of(count, _ => value) instead."),
    };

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
