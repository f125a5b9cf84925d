using PdRci.Invariance;
using PdRci.Samples.VanDerPol;
using static System.FormattableString;

var outcome = Synthesis.Run(Oscillator.Plant, new() { Facets = 8 });
Console.WriteLine(outcome);
if (outcome is not SynthesisResult { Set: var set })
{
    return 1;
}

// ξ follows the state, so the set to rely on is the intersection of the slices.
var safe = true;
foreach (var start in set.Intersection.Vertices)
{
    var run = Oscillator.Run(set, start).Take(300).ToList();
    var (inside, input) = (run.TrueForAll(step => set.Contains(step.X)), run.Max(step => Math.Abs(step.U)));
    Console.WriteLine(Invariant($"From ({start[0],6:F3}, {start[1],6:F3}): {(inside ? "stays in" : "LEAVES")} the set, largest |u| {input:F6}, last |x| {run[^1].X.L2Norm():G2}"));
    safe &= inside && input <= 1;
}

return safe ? 0 : 1;
