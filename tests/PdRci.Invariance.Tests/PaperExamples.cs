using MathNet.Numerics.LinearAlgebra;

namespace PdRci.Invariance.Tests;

/// <summary>The plants of Gupta, Mejari, Falcone and Piga (arXiv 2009.09778), and the matrices that they print.</summary>
internal static class PaperExamples
{
    public static PlantDefinition DoubleIntegrator { get; } = new()
    {
        A = [Rows([1.25, 1.25], [0, 1.25]), Rows([0.75, 0.75], [0, 0.75])],
        B = [Rows([0], [1.25]), Rows([0], [0.75])],
        E = [Rows([1], [0])],
        XMax = [5, 5],
        UMax = [1],
        WMax = [0.25],
    };

    public static PlantDefinition VanDerPol { get; } = new()
    {
        A = [Rows([1, 0.1], [-0.1, 1]), Rows([1, 0.1], [-0.1, 1.2])],
        B = [Rows([0], [0.1])],
        XMax = [1, 1],
        UMax = [1],
    };

    public static ScheduledSet DoubleIntegratorSet { get; } = new(
        P: [Rows([-.4111, -.1354], [.0303, -.5151], [.4867, -.2474], [.4884, -.0504]), Rows([-.3257, -.0854], [.0404, -.3823], [.4867, -.2474], [.4883, -.0506])],
        W: Rows([2.4373, -.6691], [-.7327, .8379]),
        K: [Rows([-.2246, -.7898]), Rows([-.1506, -.5601])]);

    public static ScheduledSet VanDerPolSet { get; } = new(
        P: [Rows([-.5066, -.1205], [-.4349, -.0135], [.4238, -.2686], [.5280, .0385]), Rows([-.5066, -.1358], [-.4367, -.0134], [.4237, -.3173], [.5280, .0385])],
        W: Rows([.4409, .0136], [-.0127, .1090]),
        K: [Rows([.8341, -2.3111]), Rows([.8727, -3.0114])]);

    public static Matrix<double> Rows(params double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);

    public static Matrix<double> Identity(int n) => Matrix<double>.Build.DenseIdentity(n);
}
