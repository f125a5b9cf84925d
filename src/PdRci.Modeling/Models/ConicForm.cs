using PdRci.Conic;

namespace PdRci.Modeling;

/// <summary>A model as conic data, with the maps back to its variables and constraints. B holds no margins.</summary>
internal sealed record ConicForm(double[] Q, CompressedColumns A, double[] B, IReadOnlyList<Section> Sections, IReadOnlyDictionary<Unknown, int> Columns)
{
    /// <summary>Whether any positive multiple of a solution is one too, so that the size of the margin does not matter.</summary>
    public bool IsHomogeneous => !Q.AsSpan().ContainsAnyExcept(0) && !B.AsSpan().ContainsAnyExcept(0);

    public ConicProblem Problem(Func<Section, double> margins, bool withObjective = true)
    {
        var b = (double[])B.Clone();
        var cones = new List<Cone>(Sections.Sum(section => section.Count));
        foreach (var section in Sections)
        {
            var (cone, margin) = (section.Rows.Cone, section.IsStrict ? margins(section) : 0);
            for (var coefficient = 0; coefficient < section.Count && cone.Size > 0; coefficient++)
            {
                cones.Add(cone);
                for (var i = 0; section.IsStrict && i < cone.Size; i++)
                {
                    b[section.Start(coefficient) + (cone.Kind == ConeKind.Semidefinite ? i * (i + 3) / 2 : i)] -= margin;
                }
            }
        }

        return new(withObjective ? Q : new double[Q.Length], A, b, System.Runtime.InteropServices.CollectionsMarshal.AsSpan(cones));
    }
}
