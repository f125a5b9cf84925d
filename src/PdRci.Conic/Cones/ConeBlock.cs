using PdRci.Conic.Sparse;

namespace PdRci.Conic.Cones;

/// <summary>Cones that are handled together, with their scaling F, for which F·s = λ and F'·λ = z.</summary>
/// <remarks>Every vector argument points at the block's own part, which begins at <see cref="Offset"/>.</remarks>
internal abstract unsafe class ConeBlock(int offset)
{
    /// <summary>How far the terms of a diagonal entry may exceed their sum before a careful block redoes the variable.</summary>
    public const double HarmlessCancellation = 1e5;

    public int Offset { get; } = offset;

    /// <summary>Lists the sets of variables that the block couples.</summary>
    public abstract void AddCliques(List<ArraySegment<int>> cliques);

    /// <summary>Learns where its entries of the Schur complement are stored.</summary>
    public abstract void Bind(FactorPattern pattern, Arena arena);

    /// <summary>Takes its numbers from the values of A.</summary>
    public abstract void Load(double* entriesOfA);

    /// <summary>Writes the cone's unit element e over zeros.</summary>
    public abstract void WriteIdentity(double* e);

    /// <summary>Finds F and λ. Returns false if s or z is not inside the cone.</summary>
    public abstract bool TryUpdateScaling(double* s, double* z, double* lambda);

    /// <summary>result = F·v.</summary>
    public abstract void Scale(double* v, double* result);

    /// <summary>result = F'·v.</summary>
    public abstract void ScaleTransposed(double* v, double* result);

    /// <summary>Solves λ ∘ result = target·e − Δs ∘ Δz, where ∘ is the cone's Jordan product.</summary>
    public abstract void Correct(double target, double* ds, double* dz, double* result);

    /// <summary>The largest α up to <paramref name="limit"/> that a scaled direction can go, at most a share <paramref name="precision"/> short.</summary>
    public abstract double MaxStep(double* ds, double* dz, double limit, double precision);

    /// <summary>Adds (F·A)'(F·A) to the Schur complement.</summary>
    /// <remarks>
    /// The quick formulas for matrices sum terms of size ‖W‖²·‖Aⱼ‖², with W = G·G', that may cancel. A <paramref name="careful"/>
    /// block redoes the variables where they did as G·(G'·Aⱼ·G)·G', which loses half as many digits.
    /// </remarks>
    public abstract void AddSchur(double* schur, bool careful);
}
