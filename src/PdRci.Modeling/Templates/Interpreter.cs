using PdRci.Modeling.Compiled;

namespace PdRci.Modeling;

/// <summary>Evaluates a template's body at every combination of its indices.</summary>
internal sealed class Interpreter(TemplateInfo template, VertexCounter[] counters)
{
    /// <summary>Trying 0 and 1 for each index takes 2ⁿ evaluations, so only so many indices are tried.</summary>
    private const int MostProbedIndices = 8;

    private bool IsCounted => Array.TrueForAll(counters, counter => counter.Count > 0 || counter.IsIdle);

    public Affine Sum(Func<Vertex[], Affine> body, Func<(string, object?)[]>? arguments)
    {
        var first = Count(body);
        var operands = new List<Formula>();
        Affine sum = 0;
        foreach (var position in Positions())
        {
            var value = operands.Count == 0 ? first : Evaluate(body, position);
            var monomial = MonomialAt(position);
            var parts = Array.ConvertAll(value.Parts, part => part with { Monomial = part.Monomial.Times(monomial) });
            if (Sums.Mismatch(sum, value) is not null)
            {
                throw new ModelException($"Template {template.At(position)} is {value.Size}, but it was {sum.Size} at earlier indices. Give the data of all vertices the same size.");
            }

            var sizing = value.Sizing == Sizing.Number && !value.IsZero ? Sizing.Fixed : value.Sizing;
            sum += new Affine(value.Rows, value.Columns, parts, value.Degrees, value.Formula, sizing);
            operands.Add(value.Formula);
        }

        var formula = Formula.Template(new(template, counters, arguments), [.. operands]);
        return new(sum.Rows, sum.Columns, sum.Parts, sum.Degrees.Plus(template.DegreesOn(counters)), formula, sum.Sizing);
    }

    /// <summary>Lets the counters learn their numbers of vertices, and returns the first term.</summary>
    public Affine Count(Func<Vertex[], Affine> body)
    {
        var indices = template.SimplexOf.Length;
        var first = Evaluate(body, new int[indices]);

        // The first term may touch no list, as after 'if (k == l) return 0;'.
        for (var ones = 1; !IsCounted && ones < 1 << Math.Min(indices, MostProbedIndices); ones++)
        {
            try
            {
                Evaluate(body, [.. Enumerable.Range(0, indices).Select(index => (ones >> index) & 1)]);
            }
            catch (Exception)
            {
                // There may be no vertex 1. If there is, the fault comes again when the term is needed.
            }
        }

        var unknown = Array.FindIndex(counters, counter => counter.Count == 0 && !counter.IsIdle);
        return unknown < 0 ? first : throw new ModelException(
            $"Template {template.Head(Notation.Text)} does not show how many vertices {template.SimplexNames[unknown]} has. " + (counters[unknown].SawSingleValue
                ? "Its indices serve as numbers, and select only from single values: pass one of those as PerVertex.Of(count, _ => value)."
                : "Use one of its indices on a PerVertex list, as in A[k]."));
    }

    /// <summary>Every combination of indices, with the last one running fastest.</summary>
    public IEnumerable<int[]> Positions()
    {
        var position = new int[template.SimplexOf.Length];
        do
        {
            yield return [.. position];
        }
        while (Advance(position));
    }

    public Affine Evaluate(Func<Vertex[], Affine> body, int[] position)
    {
        var outer = VertexCounter.Running;
        VertexCounter.Running = counters;
        try
        {
            return body([.. position.Select((vertex, index) => new Vertex(vertex, CounterOf(index)))]);
        }
        catch (Exception fault) when (fault is ModelException or ArgumentException)
        {
            throw new ModelException($"Template {template.At(position)}: {fault.Message}", fault);
        }
        finally
        {
            VertexCounter.Running = outer;
        }
    }

    private VertexCounter CounterOf(int index) => counters[template.SimplexOf[index]];

    private Monomial MonomialAt(int[] position)
    {
        var factors = new List<(Simplex, int)>(position.Length);
        for (var index = 0; index < position.Length; index++)
        {
            if (CounterOf(index) is { Count: > 0 } counter)
            {
                factors.Add((counter.Simplex, position[index]));
            }
        }

        return factors.Count == 0 ? Monomial.One : new([.. factors]);
    }

    private bool Advance(int[] position)
    {
        for (var index = position.Length - 1; index >= 0; index--)
        {
            if (++position[index] < CounterOf(index).Count)
            {
                return true;
            }

            position[index] = 0;
        }

        return false;
    }
}
