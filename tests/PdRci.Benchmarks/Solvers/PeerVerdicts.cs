using PdRci.Testing;

namespace PdRci.Benchmarks.Solvers;

/// <summary>What CSDP and SDPA claim of a program: its minimum, +∞ if infeasible, −∞ if unbounded, or null if they claim nothing.</summary>
internal sealed class PeerVerdicts
{
    private readonly ScratchFolder _folder;

    public PeerVerdicts(ScratchFolder folder)
    {
        _folder = folder;

        // SDPA's defaults, but for its bounds of ±1e5 on the objective, beyond which it would call any program unbounded.
        File.WriteAllLines(folder["verdicts.sdpa"], ["100", "1e-7", "1e2", "2.0", "-1e50", "1e50", "0.1", "0.2", "0.9", "1e-7", "NOPRINT", "NOPRINT", "NOPRINT", "%+10.16e"]);
    }

    /// <summary>The file's program is the one that CSDP calls the dual.</summary>
    public double? Csdp(string file)
    {
        var run = ChildProcess.Run(_folder.Root, threads: 1, "csdp", file);
        return run.ExitCode switch
        {
            0 => Peers.Number(run.After("Dual objective value:")),
            1 => double.NegativeInfinity,
            2 => double.PositiveInfinity,
            _ => null,
        };
    }

    public double? Sdpa(string file, bool hasObjective)
    {
        var run = ChildProcess.Run(_folder.Root, threads: 1, "sdpa", "-ds", file, "-o", "sdpa.out", "-p", "verdicts.sdpa", "-numThreads", "1");
        return run.After("phase.value")?.Trim(' ', '=') switch
        {
            "pdOPT" => Peers.Number(run.After("objValPrimal")?.Trim(' ', '=')),
            "pFEAS" or "pdFEAS" when !hasObjective => 0,
            "pINF_dFEAS" or "dUNBD" or "pdINF" => double.PositiveInfinity,
            "pFEAS_dINF" or "pUNBD" => double.NegativeInfinity,
            _ => null,
        };
    }
}
