using PdRci.Conic;
using Inequality = (PdRci.Modeling.Section Section, int Coefficient);

namespace PdRci.Modeling;

/// <summary>
/// Narrows an infeasibility certificate down. An interior-point certificate leans on every constraint that it can,
/// so the heaviest ones are tried alone, and then each of those is dropped if the rest still conflict.
/// </summary>
internal sealed class ConflictFinder(ConicForm form, ConicProblem problem, double[] certificate, BackEnd backEnd)
{
    private const int MostTrials = 100;

    public IReadOnlyList<Inequality> Find()
    {
        var weights = RowWeights();
        List<Inequality> suspects = [.. form.Sections
            .SelectMany(section => Enumerable.Range(0, section.RowsEach > 0 ? section.Count : 0).Select(coefficient => (section, coefficient)))
            .OrderByDescending(item => item.section.Slice(weights, item.coefficient).ToArray().Sum())];

        var count = 1;
        while (count < suspects.Count && !Conflict(suspects[..count]))
        {
            count *= 2;
        }

        suspects = suspects[..Math.Min(count, suspects.Count)];
        var trials = 0;
        for (var chunk = Math.Max(1, suspects.Count / 4); chunk > 0; chunk /= 2)
        {
            for (var end = suspects.Count; end > 0 && trials++ < MostTrials; end -= chunk)
            {
                List<Inequality> rest = [.. suspects[..Math.Max(0, end - chunk)], .. suspects[end..]];
                suspects = rest.Count > 0 && Conflict(rest) ? rest : suspects;
            }
        }

        return [.. suspects.OrderBy(item => item.Section.Start(item.Coefficient))];
    }

    /// <summary>How much each row adds to zᵀ[A b], in natural units.</summary>
    private double[] RowWeights()
    {
        var (A, weights) = (problem.A, Array.ConvertAll(problem.B.ToArray(), Math.Abs));
        for (var column = 0; column < A.Columns; column++)
        {
            for (var i = A.ColumnStarts[column]; i < A.ColumnStarts[column + 1]; i++)
            {
                weights[A.RowIndices[i]] += Math.Abs(A.Values[i]) * problem.NaturalUnits.OfVariable(column);
            }
        }

        return [.. weights.Zip(certificate, (weight, z) => weight * Math.Abs(z))];
    }

    /// <summary>Rows that the problem has beyond the model's are always kept.</summary>
    private bool Conflict(List<Inequality> chosen)
    {
        var ownRows = Enumerable.Range(form.B.Length, problem.B.Length - form.B.Length).ToArray();
        int[] rows = [.. chosen.SelectMany(item => Enumerable.Range(item.Section.Start(item.Coefficient), item.Section.RowsEach)), .. ownRows];
        var renumbered = rows.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var A = problem.A;
        using var writer = new ColumnWriter(rows.Length, A.Columns, A.Values.Length);
        writer.SpreadOver([(0, 1)]);
        for (var column = 0; column < A.Columns; column++)
        {
            for (var i = A.ColumnStarts[column]; i < A.ColumnStarts[column + 1]; i++)
            {
                if (renumbered.TryGetValue(A.RowIndices[i], out var row))
                {
                    writer.Add(row, column, A.Values[i]);
                }
            }
        }

        var kept = writer.Compress();
        int[] used = [.. Enumerable.Range(0, A.Columns).Where(column => kept.ColumnStarts[column] < kept.ColumnStarts[column + 1])];
        var part = new ConicProblem(
            new double[used.Length],
            kept.Only(used),
            Array.ConvertAll(rows, row => problem.B[row]),
            [.. chosen.Select(item => item.Section.Rows.Cone), Cone.Nonnegative(ownRows.Length)]);
        return backEnd.Solve(part).Certificate is not null;
    }
}
