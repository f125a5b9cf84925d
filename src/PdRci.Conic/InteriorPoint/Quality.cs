namespace PdRci.Conic.InteriorPoint;

/// <summary>How a direction came to be as accurate as it should, if it did.</summary>
internal enum Quality
{
    Unrefined,
    Refined,
    Inexact,
}
