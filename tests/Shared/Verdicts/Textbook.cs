using System.Text.Json;
using PdRci.Modeling;

namespace PdRci.Testing.Verdicts;

/// <summary>A stable plant with one input and one output, and its figures from other sources.</summary>
/// <param name="Name">Its name.</param>
/// <param name="A">The state matrix.</param>
/// <param name="B">The input matrix.</param>
/// <param name="C">The output matrix.</param>
/// <param name="Hinf">The H∞ norm.</param>
/// <param name="H2">The squared H2 norm.</param>
/// <param name="Decay">The decay rate.</param>
/// <param name="Lyap">tr P for He(PA) = −I.</param>
/// <param name="Lqr">tr P for the Riccati equation with weights I.</param>
internal sealed record StablePlant(string Name, Matrix<double> A, Matrix<double> B, Matrix<double> C, double Hinf, double H2, double Decay, double Lyap, double Lqr)
{
    public static List<StablePlant> Load(string path)
    {
        using var file = JsonDocument.Parse(File.ReadAllText(path));
        return [.. file.RootElement.EnumerateArray().Select(plant =>
        {
            Matrix<double> Data(string key) => Mat([.. plant.GetProperty(key).EnumerateArray().Select(row => row.EnumerateArray().Select(entry => entry.GetDouble()).ToArray())]);
            double Figure(string key) => plant.GetProperty(key).GetDouble();
            return new StablePlant(plant.GetProperty("name").ToString(), Data("A"), Data("B"), Data("C"), Figure("hinf"), Figure("h2"), Figure("decay"), Figure("lyap"), Figure("lqr"));
        })];
    }
}

/// <summary>Fifteen LMIs from the textbooks.</summary>
internal static class Textbook
{
    public static List<Case> Cases(StablePlant plant)
    {
        var (name, A, B, C, hinf, h2, α, lyap, lqr) = plant;
        var (P, Y, γ) = (Variable.Symmetric("P", A.RowCount), Variable.Full("Y", 1, A.RowCount), Variable.Scalar("γ"));
        Affine BoundedReal(Scalar bound) => Block([[He(P * A), P * B, C.T], [Star, -bound, 0], [Star, Star, -bound]]);

        List<Case> cases =
        [
            new("stable", SubjectTo(P > 0, He(P * A) < 0), Case.Feasible),
            new("stable with margins", SubjectTo(P >= I, He(P * A) <= -I), Case.Feasible),
            new("decay just below", SubjectTo(P > 0, He(P * A) + 1.98 * α * P < 0), Case.Feasible),
            new("decay just above", SubjectTo(P > 0, He(P * A) + 2.02 * α * P < 0), Case.Infeasible),
            new("feedback", SubjectTo(P > 0, He(A * P + B * Y) + 4 * α * P < 0), Case.Feasible),
            new("gain just above", SubjectTo(P > 0, BoundedReal(1.01 * hinf) < 0), Case.Feasible),
            new("gain just below", SubjectTo(P >= 0, BoundedReal(0.99 * hinf) <= 0), Case.Infeasible),
            new("gain", Minimize(γ).SubjectTo(P >= 0, BoundedReal(γ) <= 0), hinf),
            new("strict gain", Minimize(γ).SubjectTo(P > 0, BoundedReal(γ) < 0), hinf),
            new("squared gain", Minimize(γ).SubjectTo(P >= 0, Schur(He(P * A) + C.T * C, P * B, -γ) <= 0), hinf * hinf),
            new("H2", Minimize(C * P * C.T).SubjectTo(P >= 0, He(A * P) + B * B.T <= 0), h2),
            new("strict H2", Minimize(B.T * P * B).SubjectTo(P > 0, He(P * A) + C.T * C < 0), h2),
            new("Lyapunov", Minimize(Trace(P)).SubjectTo(P >= 0, He(P * A) <= -I), lyap),
            new("Riccati", Maximize(Trace(P)).SubjectTo(Schur(He(P * A) + I, P * B, 1) >= 0), lqr),
            new("LQR", Minimize(Trace(P) + γ).SubjectTo(He(A * P + B * Y) + I <= 0, Schur(γ, Y, P) >= 0), lqr),
        ];
        return cases.ConvertAll(item => item with { Name = $"{name}, {item.Name}" });
    }
}
