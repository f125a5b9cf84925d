using PdRci.Invariance;
using PdRci.Samples.OwnTheorem;

var outcome = Contractive.Run(ProblemFile.Load(Path.Combine(AppContext.BaseDirectory, "double-integrator.json")), λ: 0.95);
Console.WriteLine(outcome);
if (outcome is SynthesisResult result)
{
    ResultFile.Save(result, "contractive.result.json");
    Console.WriteLine("For its report, run: pdrci report contractive.result.json");
}
