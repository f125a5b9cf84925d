using PdRci.Conic.Checking;

namespace PdRci.Conic.Extended;

/// <summary>Decides which answers are worth 32 digits.</summary>
internal static class SecondOpinion
{
    /// <summary>The multiplications of one iteration up to which a program is small. A solve then takes a few seconds at most.</summary>
    private const double MostWork = 5e7;

    /// <summary>The first answer, unless it is in doubt, the program is small, and more precision does better within the limits that are left.</summary>
    public static ConicSolution On(ConicSolution first, Referee referee, CancellationToken cancellationToken)
    {
        var problem = referee.Problem;
        var isWanted = referee.Doubts(first) && referee.Settings.ExtendedPrecision;
        if (!isWanted || problem.HasExponential || !IsSmall(problem) || problem.NaturalUnits.Scale(problem) is not { } scaled)
        {
            return first;
        }

        referee = referee.InNaturalUnits();
        var second = new ExtendedMethod(referee, new BlockProgram(scaled)).Solve(cancellationToken);
        return second.IsDecided ? second.Because($"{second.Message} It took the built-in method with 32 digits to decide.", second.Iterations) : referee.Better(first, second);
    }

    public static bool IsSmall(ConicProblem problem) => Work(problem) <= MostWork;

    /// <summary>The factor of the Schur complement, its entries, and the products of each block.</summary>
    private static double Work(ConicProblem problem)
    {
        var a = problem.A;
        var work = Math.Pow(a.Columns, 3) / 6;
        var blockOf = new int[a.Rows];
        List<int> sides = [];
        var row = 0;
        foreach (var cone in problem.Cones)
        {
            var isLinear = cone.Kind is ConeKind.Zero or ConeKind.Nonnegative;
            for (var i = 0; i < cone.Rows; i++)
            {
                if (isLinear || i == 0)
                {
                    sides.Add(isLinear ? 1 : cone.Size);
                    work += 20 * Math.Pow(sides[^1] + 2, 3);
                }

                blockOf[row++] = sides.Count - 1;
            }
        }

        var (columnsOf, lastColumn) = (new int[sides.Count], new int[sides.Count]);
        for (var column = 0; column < a.Columns; column++)
        {
            foreach (var entry in a.RowIndices[a.ColumnStarts[column]..a.ColumnStarts[column + 1]])
            {
                var block = blockOf[entry];
                if (lastColumn[block] != column + 1)
                {
                    (lastColumn[block], columnsOf[block]) = (column + 1, columnsOf[block] + 1);
                    work += 2 * Math.Pow(sides[block] + 2, 3);
                }

                work += 2 * columnsOf[block];
            }
        }

        return work;
    }
}
