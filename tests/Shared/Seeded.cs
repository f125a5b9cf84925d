namespace PdRci.Testing;

internal static class Seeded
{
    /// <summary>Checks a property at every pair of sizes within two inclusive ranges, each time with seeds of its own. A failure names its case.</summary>
    public static void ForAll(Range first, Range second, int seedsEach, Action<int, int, int> property)
    {
        static IEnumerable<int> Values(Range range) => Enumerable.Range(range.Start.Value, range.End.Value - range.Start.Value + 1);

        var cases = from a in Values(first) from b in Values(second) from repeat in Enumerable.Range(0, seedsEach) select (a, b);
        Assert.All(cases.Index(), item => property(item.Index, item.Item.a, item.Item.b));
    }
}
