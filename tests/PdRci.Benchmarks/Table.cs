namespace PdRci.Benchmarks;

/// <summary>A Markdown table that prints each row as it comes.</summary>
internal sealed class Table
{
    private readonly int[] _widths;

    public Table(params string[] headings)
    {
        _widths = [.. headings.Select((heading, column) => Math.Max(heading.Length, column == 0 ? 24 : 5))];
        Console.WriteLine();
        Add(headings);
        Add([.. _widths.Select(width => new string('-', width))]);
    }

    /// <summary>Three significant digits, without an exponent.</summary>
    public static string Figure(double value) => value.ToString(value >= 99.5 ? "F0" : value >= 9.95 ? "F1" : value >= 0.995 ? "F2" : "F3", null);

    public void Add(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells.Zip(_widths, (cell, width) => cell.PadRight(width)))} |");
}
