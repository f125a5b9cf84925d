using PdRci.Modeling;

namespace PdRci.Testing.Verdicts;

/// <summary>
/// A seeded, well-scaled model that is built around its answer, in random units: each state, variable, row of a block, the time and the
/// objective are scaled by up to 10^±orders. The model itself depends on the seed alone. A quarter have round-off where zeros belong.
/// </summary>
internal sealed class RandomCases(int seed, double orders)
{
    private readonly Random model = new(seed), units = new(~seed);
    private readonly bool hasRoundOff = seed / Forms % 4 == 3;

    private const int Forms = 16;

    public static Case Draw(int seed, double orders)
    {
        var drawn = new RandomCases(seed, orders).Draw();
        return drawn with { Name = $"seed {seed}, {drawn.Name}" };
    }

    private Case Draw() => (seed % Forms) switch
    {
        0 => Decay(isFeasible: true),
        1 => Decay(isFeasible: false),
        2 => Gramian(),
        3 => Gain(share: null),
        4 => Gain(1 + Gap()),
        5 => Gain(1 - Gap()),
        6 => Regulator(),
        7 => Feedback(isFeasible: model.Next(2) == 0),
        8 => Ellipsoid(),
        9 => Polytopic(isFeasible: model.Next(2) == 0),
        10 => Distance(),
        11 => Passive(isFeasible: model.Next(2) == 0),
        12 => PlantedInfeasible(),
        13 => PlantedRay(),
        _ => PlantedOptimum(),
    };

    private Case Decay(bool isFeasible)
    {
        var (A, α) = Stable(model.Next(2, 7));
        var (T, time) = (Units(A.RowCount), Unit());
        var (P, rate) = (Variable.Symmetric("P", A.RowCount), α * (isFeasible ? 1 - Gap() : 1 + Gap()));
        var derivative = Rescaled(He(P * (time * Inverse(T) * Noisy(A) * T)) + 2 * time * rate * P);
        var constraints = model.Next(3) == 0 ? [Rescaled(P - T * T) >= 0, derivative <= 0] : new[] { Rescaled(P) > 0, derivative < 0 };
        return new("decay rate", Start(isFeasible, Trace(Inverse(T * T) * P)).SubjectTo(constraints), isFeasible ? Case.Feasible : Case.Infeasible);
    }

    /// <summary>The least BᵀPB is at the solution of the Lyapunov equation.</summary>
    private Case Gramian()
    {
        var n = model.Next(2, 7);
        var (A, B, C) = (Stable(n).A, Dense(n, 1), Dense(1, n));
        var gramian = (Kron(Eye(n), A.T) + Kron(A.T, Eye(n))).Solve(-Vector<double>.Build.Dense((C.T * C).ToColumnMajorArray()));
        var (T, time, cost, P) = (Units(n), Unit(), Unit(), Variable.Symmetric("P", n));
        var (input, output) = (Inverse(T) * B, C * T);
        var falls = -He(P * (time * Inverse(T) * Noisy(A) * T)) - time * output.T * output;
        return new(
            "H2 norm",
            Minimize(cost * (input.T * P * input)).SubjectTo(Positive(P), Positive(falls)),
            cost * (B.T * Matrix<double>.Build.Dense(n, n, [.. gramian]) * B)[0, 0]);
    }

    /// <summary>A positive system has its largest gain at frequency 0.</summary>
    private Case Gain(double? share)
    {
        var n = model.Next(2, 7);
        var (A, B, C) = (Metzler(n), Port(n), Port(n).T);
        (B[n - 1, 0], C[0, 0]) = (1, 1);
        var (T, time, input, output) = (Units(n), Unit(), Unit(), Unit());
        var norm = input * output * -(C * A.Solve(B))[0, 0];
        var P = Variable.Symmetric("P", n);
        var γ = share is null ? Variable.Scalar("γ") : share.Value * norm;
        var block = Schur(He(P * (time * Inverse(T) * Noisy(A) * T)), HStack(P * (time * input * Inverse(T) * Noisy(B)), output * T * Noisy(C).T), -γ * Eye(2));
        var start = share is null ? Minimize(γ) : Start(share > 1, Trace(Inverse(T * T) * P));
        return new("H∞ norm", start.SubjectTo(Positive(P), Positive(-block)), share switch { null => norm, > 1 => Case.Feasible, _ => Case.Infeasible });
    }

    /// <summary>With A = X⁻¹(J − Q/2 + XBBᵀX/2) and J skew, X is the stabilising solution of the Riccati equation.</summary>
    private Case Regulator()
    {
        var n = model.Next(2, 6);
        var (X, Q, B, J) = (Definite(n), Definite(n), Sparse(n, model.Next(1, 3)), Sparse(n, n));
        var A = X.Solve(J - J.T - Q / 2 + X * B * B.T * X / 2);
        var (T, time, cost, P) = (Units(n), Unit(), Unit(), Variable.Symmetric("P", n));
        var block = Schur(He(P * (time * Inverse(T) * A * T)) + time * T * Q * T, P * (time * Inverse(T) * Noisy(B)), time * I);
        return new("Riccati", Maximize(cost * Trace(Inverse(T * T) * P)).SubjectTo(Positive(block)), cost * X.Trace());
    }

    /// <summary>A stable loop is opened. If the last state grows on its own, no gain helps.</summary>
    private Case Feedback(bool isFeasible)
    {
        var n = model.Next(2, 6);
        var B = Sparse(n, 1);
        var A = Stable(n).A - B * Dense(1, n);
        if (!isFeasible)
        {
            A.ClearRow(n - 1);
            (A[n - 1, n - 1], B[n - 1, 0]) = (Gap(), 0);
        }

        // Round-off would give the input a grip on that state.
        var (T, time, P, Y) = (Units(n), Unit(), Variable.Symmetric("P", n), Variable.Full("Y", 1, n));
        var loop = time * Inverse(T) * A * T * P + Unit() * Inverse(T) * (isFeasible ? Noisy(B) : B) * Y;
        return new("feedback", SubjectTo(Rescaled(P) > 0, Rescaled(He(loop)) < 0), isFeasible ? Case.Feasible : Case.Infeasible);
    }

    /// <summary>Under tr(CX) ≤ n the determinant is largest at X = C⁻¹.</summary>
    private Case Ellipsoid()
    {
        var n = model.Next(2, 6);
        var (C, T, X) = (Definite(n), Units(n), Variable.Symmetric("X", n));
        var root = Math.Pow(C.Determinant() * (T * T).Diagonal().Aggregate((a, b) => a * b), -1.0 / n);
        return new("determinant", Maximize(RootDet(X)).SubjectTo(Positive(n - Trace(T * C * T * X))), root);
    }

    /// <summary>Discrete-time vertices that contract one norm, but for one that has an eigenvalue beyond 1 if there is to be no solution.</summary>
    private Case Polytopic(bool isFeasible)
    {
        var (n, ξ) = (model.Next(2, 4), new Simplex("ξ", model.Next(2, 4)));
        var (T, vertices) = (Units(n), Enumerable.Range(0, ξ.Vertices).Select(_ => Sparse(n, n) + 0.1 * Eye(n)).Select(A => (1 - Gap()) / A.L2Norm() * A).ToArray());
        vertices[0] *= isFeasible ? 1 : (1 + Gap()) / vertices[0].Evd().EigenValues.Max(λ => λ.Magnitude);
        var A = ξ.Blend([.. vertices.Select(vertex => Inverse(T) * Noisy(vertex) * T)]);
        var P = Variable.Symmetric("P", n).Varying(1, ξ);
        return new("polytope", SubjectTo(Polya(Rescaled(Schur(P, A.T * P, P)) > 0, model.Next(3))), isFeasible ? Case.Feasible : Case.Infeasible);
    }

    /// <summary>The distance from 0 to the plane a·x = 1 within x ≥ 0 is 1/‖a₊‖.</summary>
    private Case Distance()
    {
        var n = model.Next(2, 8);
        var a = Sparse(1, n);
        a[0, 0] = 1;
        var (x, size, row) = (Units(n) * Variable.Vector("x", n), Unit(), Unit());
        return new(
            "distance",
            Minimize(Norm(size * x)).SubjectTo((row * Noisy(a) * x).EqualTo(row), Entrywise(Units(n) * x) >= 0),
            size / a.PointwiseMaximum(0).FrobeniusNorm());
    }

    /// <summary>The positive real lemma without feed-through, which has no interior. A negative CB rules passivity out.</summary>
    private Case Passive(bool isFeasible)
    {
        var n = model.Next(2, 5);
        var (X, J, B) = (Definite(n), Sparse(n, n), Port(n));
        var (A, C) = (X.Solve(J - J.T - Definite(n)), (isFeasible ? 1 : -1) * B.T * X);
        var (T, time, P) = (Units(n), Unit(), Variable.Symmetric("P", n));
        var block = Schur(He(P * (time * Inverse(T) * A * T)), P * (time * Inverse(T) * Noisy(B)) - Unit() * T * C.T, 0);
        return new("passivity", SubjectTo(Positive(P), Rescaled(block) <= 0), isFeasible ? Case.Feasible : Case.Infeasible);
    }

    /// <summary>Complementary S and Z at x = x*, where the first variable raises every block, so that there is an interior.</summary>
    private Case PlantedOptimum()
    {
        var (x, cost) = (Dense(model.Next(2, 8), 1), Unit());
        var (q, blocks) = (Zeros(x.RowCount, 1), new List<Matrix<double>[]>());
        foreach (var side in Sides())
        {
            var (basis, rank) = (Dense(side, side).QR().Q, model.Next(blocks.Count == 0 ? 1 : 0, side + 1));
            Matrix<double> Part(bool isDual) => He(basis * Diag([.. Enumerable.Range(0, side).Select(i => i < rank == isDual ? 0.5 + model.NextDouble() : 0)]) * basis.T) / 2;
            var (Z, F) = (Part(isDual: true), Enumerable.Range(0, x.RowCount).Select(j => j == 0 ? Definite(side) : He(Sparse(side, side))).ToArray());
            q += Mat([.. F.Select(Fj => new[] { (Fj * Z).Trace() })]);
            blocks.Add([F.Select((Fj, j) => -x[j, 0] * Fj).Aggregate(Part(isDual: false), (sum, term) => sum + term), .. F]);
        }

        // A box keeps the optimal set bounded, so that the round-off in q cannot matter.
        var v = Variables(x.RowCount);
        var bounded = Minimize(cost * q.T * v).SubjectTo(Entrywise(v) <= 2, Entrywise(v) >= -2);
        return new("planted optimum", bounded.SubjectTo(blocks.Select(F => Positive(Pencil(F, v)))), cost * (q.T * x)[0, 0]);
    }

    /// <summary>Each Fⱼ is made orthogonal to a definite Z, and F₀ to have a negative product with it.</summary>
    private Case PlantedInfeasible()
    {
        var (count, Z) = (model.Next(1, 7), Sides().Append(2).Select(Definite).ToArray());
        var F = Z.Select(block => Enumerable.Range(0, count + 1).Select(_ => He(Sparse(block.RowCount, block.RowCount))).ToArray()).ToArray();
        F[^1] = [.. F[^1].Select(_ => He(Dense(2, 2)))];
        for (var j = 0; j <= count; j++)
        {
            var excess = F.Zip(Z, (block, z) => (block[j] * z).Trace()).Sum() + (j == 0 ? Gap() : 0);
            F[^1][j] -= excess / Z[^1].Trace() * Eye(2);
        }

        var v = Variables(count);
        var start = Start(isFeasible: false, Dense(1, count) * v);
        return new("planted certificate", start.SubjectTo(F.Select(block => Positive(Pencil(block, v)))), Case.Infeasible);
    }

    /// <summary>The first variable raises every block and lowers the cost.</summary>
    private Case PlantedRay()
    {
        var count = model.Next(1, 6);
        var (v, q) = (Variables(count), Dense(1, count));
        q[0, 0] = -Gap();
        var blocks = Sides().Select(side => Enumerable.Range(0, count + 1).Select(j => j == 1 ? Definite(side) : He(Sparse(side, side))).ToArray());
        return new("planted ray", Minimize(Unit() * q * v).SubjectTo(blocks.Select(F => Positive(Pencil(F, v)))), Case.Unbounded);
    }

    /// <summary>A sparse matrix with a known decay rate: triangular in blocks of side 1 and 2, some of them lightly damped.</summary>
    private (Matrix<double> A, double Decay) Stable(int n)
    {
        var A = Sparse(n, n).StrictlyUpperTriangle();
        var decay = double.PositiveInfinity;
        for (var i = 0; i < n; i++)
        {
            var isPair = i + 1 < n && model.Next(2) == 0;
            A[i, i] = isPair ? -Gap() : -0.2 - model.NextDouble();
            decay = Math.Min(decay, -A[i, i]);
            if (isPair)
            {
                (A[i + 1, i + 1], A[i, i + 1], A[i + 1, i]) = (A[i, i], 0.5 + model.NextDouble(), -0.5 - model.NextDouble());
                i++;
            }
        }

        var rotation = model.Next(3) == 0 ? Dense(n, n).QR().Q : Eye(n);
        return (rotation * A * rotation.T, decay);
    }

    /// <summary>A chain from the last state to the first, with more links at random, and a diagonal that dominates.</summary>
    private Matrix<double> Metzler(int n)
    {
        var links = Sparse(n, n).PointwiseAbs() + Matrix<double>.Build.Dense(n, n, (i, j) => j == i + 1 ? 1 : 0);
        return links - Diag(links.RowSums().Map(sum => sum + Gap()));
    }

    /// <summary>An objective changes nothing about an infeasible model, so half of them get one.</summary>
    private Model Start(bool isFeasible, Affine objective) => isFeasible || model.Next(2) == 0 ? SubjectTo() : Minimize(Unit() * objective);

    private Affine Pencil(Matrix<double>[] F, Affine v) => F[0] + Sum(F.Skip(1).Select((Fj, j) => v[j] * (He(Noisy(Fj)) / 2)));

    private Affine Variables(int count) => Units(count) * Variable.Vector("x", count);

    /// <summary>Strict or not, at random.</summary>
    private Constraint Positive(Affine matrix) => model.Next(2) == 0 ? Rescaled(matrix) > 0 : Rescaled(matrix) >= 0;

    private Affine Rescaled(Affine matrix) => Congruence(Units(matrix.Rows), matrix);

    private int[] Sides() => [.. Enumerable.Range(0, model.Next(1, 4)).Select(_ => model.Next(1, 6))];

    /// <summary>A distance from the edge of feasibility, from 0.003 to 0.3.</summary>
    private double Gap() => 0.3 * Math.Pow(100, -model.NextDouble());

    private Matrix<double> Port(int n) => Matrix<double>.Build.Dense(n, 1, (i, _) => i == n - 1 || model.Next(2) == 0 ? 0.2 + model.NextDouble() : 0);

    private Matrix<double> Dense(int rows, int columns) => Matrix<double>.Build.Dense(rows, columns, (_, _) => (2 * model.NextDouble()) - 1);

    private Matrix<double> Sparse(int rows, int columns) => Dense(rows, columns).Map(entry => model.Next(2) == 0 ? entry : 0, MathNet.Numerics.LinearAlgebra.Zeros.Include);

    private Matrix<double> Definite(int n)
    {
        var root = Dense(n, n);
        return root * root.T + 0.3 * Eye(n);
    }

    private Matrix<double> Noisy(Matrix<double> data) => data.Map(entry => entry == 0 && hasRoundOff ? 2e-16 * (model.NextDouble() - 0.5) : entry, MathNet.Numerics.LinearAlgebra.Zeros.Include);

    private double Unit() => Math.Pow(10, orders * ((2 * units.NextDouble()) - 1));

    private Matrix<double> Units(int n) => Diag([.. Enumerable.Range(0, n).Select(_ => Unit())]);

    private static Matrix<double> Inverse(Matrix<double> diagonal) => Diag(diagonal.Diagonal().Map(entry => 1 / entry));
}
