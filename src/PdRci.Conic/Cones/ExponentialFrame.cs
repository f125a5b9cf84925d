namespace PdRci.Conic.Cones;

/// <summary>
/// The barrier f = −log ψ − log y − log z of an exponential cone at one point, with ψ = y·(log(z/y) + ℓ) − x. The shift ℓ lets z have
/// units of its own. In the <em>local</em> coordinates R·v the Hessian is the identity, so nothing there is ill-conditioned.
/// </summary>
internal readonly struct ExponentialFrame
{
    /// <summary>The point itself and −∇f, which are the same in local coordinates.</summary>
    public static readonly Triple Centre = new(1, Sqrt2, 0);

    private readonly double _y, _z, _shift, _log, _psi, _k;

    public ExponentialFrame(Triple s, double shift)
    {
        (_y, _z, _shift, _log) = (s.Y, s.Z, shift, Math.Log(s.Z / s.Y) + shift);
        _psi = s.Y * _log - s.X;
        _k = Math.Sqrt(1 + 2 * _y / _psi);
    }

    public bool IsInside => _y > 0 && _z > 0 && _psi > 0 && double.IsFinite(_psi);

    /// <summary>Positive just inside the dual cone.</summary>
    public static double DualRoom(Triple z, double shift) => z.X < 0 && z.Z > 0 ? 1 - z.Y / z.X + Math.Log(-z.Z / z.X) - shift : 0;

    /// <summary>The point with s = −∇f(s), which lies in the cone and its dual. Newton's method minimises f + ‖s‖²/2.</summary>
    public static Triple Identity(double shift)
    {
        const int MostSteps = 200;
        var y = 1 / (1 + Math.Abs(shift));
        var s = new Triple(y * (shift - Math.Log(y)) - 1, y, 1);
        for (var (steps, decrement) = (0, 1.0); steps < MostSteps && decrement > 1e-14; steps++)
        {
            var frame = new ExponentialFrame(s, shift);
            Triple Row(Triple unit) => unit + frame.DualToLocal(frame.FromLocal(unit));
            var descent = Centre - frame.DualToLocal(s);
            var step = new TripleMap(Row(new(1, 0, 0)), Row(new(0, 1, 0)), Row(new(0, 0, 1))).InverseTransposed.Times(descent);
            decrement = Math.Sqrt(step.Dot(descent));
            s += 1 / (1 + decrement) * frame.FromLocal(step);
        }

        return s;
    }

    /// <summary>R·v.</summary>
    public Triple ToLocal(Triple v)
    {
        var (dy, dz) = (v.Y / _y, v.Z / _z);
        return new(((_log - 1) * v.Y + _y * dz - v.X) / _psi, (dy + dz) / Sqrt2, _k * (dy - dz) / Sqrt2);
    }

    /// <summary>R⁻¹·v.</summary>
    public Triple FromLocal(Triple v)
    {
        var (dPsi, dy, dz) = Relative(v);
        return new(_y * ((_log - 1) * dy + dz) - _psi * dPsi, _y * dy, _z * dz);
    }

    /// <summary>R'⁻¹·v.</summary>
    public Triple DualToLocal(Triple v)
    {
        var (alongY, alongZ) = (_y * ((_log - 1) * v.X + v.Y), _y * v.X + _z * v.Z);
        return new(-_psi * v.X, (alongY + alongZ) / Sqrt2, (alongY - alongZ) / (Sqrt2 * _k));
    }

    /// <summary>R'·v.</summary>
    public Triple DualFromLocal(Triple v) => new(
        -v.X / _psi,
        v.X * (_log - 1) / _psi + (v.Y + _k * v.Z) / (Sqrt2 * _y),
        (v.X * _y / _psi + (v.Y - _k * v.Z) / Sqrt2) / _z);

    /// <summary>The point s̃ with −∇f(s̃) = z, in local coordinates. z must lie inside the dual cone.</summary>
    public Triple Shadow(Triple z)
    {
        // r = ψ̃/ỹ solves r + log(1 + r) = room, and Newton's method rises to it from half the room.
        var room = DualRoom(z, _shift);
        var r = room / 2;
        for (var step = r; step > 1e-9 * r; r += step)
        {
            step = (room - r - (r < 1e-5 ? r - r * r / 2 : Math.Log(1 + r))) * (1 + r) / (2 + r);
        }

        var psi = -1 / z.X;
        var (dy, dz) = (psi / r / _y, (1 + 1 / r) / z.Z / _z);
        var ratio = dz / dy;
        return new((_y * dy * (ratio - 1 - Math.Log(ratio)) + psi) / _psi, (dy + dz) / Sqrt2, _k * (dy - dz) / Sqrt2);
    }

    /// <summary>∇³f[a, b, c], for local directions.</summary>
    public double Third(Triple a, Triple b, Triple c)
    {
        (a, b, c) = (Relative(a), Relative(b), Relative(c));
        var (da, db, dc) = (a.Y - a.Z, b.Y - b.Z, c.Y - c.Z);
        var (alongY, alongZ) = (a.Y * b.Y * c.Y, a.Z * b.Z * c.Z);
        var ofPsi = da * db * c.X + da * dc * b.X + db * dc * a.X + alongY + 2 * alongZ - (a.Y * b.Z * c.Z + a.Z * b.Y * c.Z + a.Z * b.Z * c.Y);
        return -2 * (a.X * b.X * c.X + alongY + alongZ) - _y / _psi * ofPsi;
    }

    /// <summary>The relative changes of ψ, y and z along a local direction.</summary>
    private Triple Relative(Triple v) => new(v.X, (v.Y + v.Z / _k) / Sqrt2, (v.Y - v.Z / _k) / Sqrt2);
}
