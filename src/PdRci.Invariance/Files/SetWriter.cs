using System.Text.Json;

namespace PdRci.Invariance;

/// <summary>Writes a set and its controller into a result file.</summary>
internal static class SetWriter
{
    /// <summary>The keys of format 2, on the states and inputs themselves.</summary>
    public static void WriteSet(Utf8JsonWriter writer, SafeSet set)
    {
        writer.WriteStartObject("set");
        writer.WriteMatrix("A", (set as PolytopeSet)?.Polytope.A);
        writer.WriteVector("b", (set as PolytopeSet)?.Polytope.B);
        writer.WriteMatrix("Q", (set as EllipsoidSet)?.Shape);
        writer.WriteVector("center", set.Centre);
        writer.WriteEndObject();
        writer.WriteStartObject("controller");
        if (set is PolytopeSet { VertexControl: { } control })
        {
            writer.WriteMatrix("corners", control.Corners);
            writer.WriteMatrices("inputs", control.Inputs);
            writer.WriteEndObject();
            if (control.GainSet is not { Polytope: var inner })
            {
                return;
            }

            writer.WriteStartObject("gainSet");
            writer.WriteMatrix("A", inner.A);
            writer.WriteVector("b", inner.B);
        }

        writer.WriteMatrices("K", set.Gain.K);
        writer.WriteVectors("k", set.Gain.Offset);
        writer.WriteEndObject();
    }

    /// <summary>The keys of both formats: the paper's form if the set has that, and what its proof cannot find again.</summary>
    public static void WriteSlices(Utf8JsonWriter writer, SafeSet set)
    {
        var slices = (set as PolytopeSet)?.Slices;
        writer.WriteMatrices("P", slices?.P);
        writer.WriteMatrices("K", slices?.K);
        writer.WriteMatrix("W", slices?.W);
        writer.WriteMatrices("Q", ((set as PolytopeSet)?.VertexControl?.GainSet ?? set).CostMatrices);
        if (slices is { IsParameterIndependent: false, Multipliers: { } kept })
        {
            writer.WriteStartObject("proof");
            writer.WriteVectors("rows", kept.Rows);
            writer.WriteVectors("limits", kept.Limits);
            writer.WriteVector("cost", kept.Cost);
            writer.WriteEndObject();
        }
    }
}
