_vertices, _is_ellipsoid, _gain_share, _touching, _round_off, _weight_round_off = settings[0]


def contains(x):
    """Whether a state lies in the set, to round-off."""
    reach = normals @ (np.ravel(x) - centre[0])
    return bool((np.linalg.norm(reach) if _is_ellipsoid else reach.max()) <= 1 + _round_off)


def control(x, p=None):
    """The input of the proved controller. It raises ValueError if p is out of range."""
    xi, y = _weights(p), np.ravel(x) - centre[0]
    size = (normals @ y).max()
    if len(corners):
        y, size = y / max(1, size), min(1, size)
    u = xi @ (gains @ np.append(y, 1)).reshape(len(xi), -1)
    return u + _correction(y, size, xi) if len(corners) else u


def _weights(p):
    p = np.ravel(np.zeros(len(ranges)) * np.nan if p is None else p).astype(float)
    if _vertices == 1:
        return np.ones(1)
    if len(p) != (len(ranges) or _vertices):
        raise ValueError(f"p has {len(p)} entries, but needs {int(len(ranges) or _vertices)}.")
    xi = p
    if len(ranges):
        shares = [0.5 if not measured else (value - low) / (high - low) if high > low else value - low for value, (low, high, measured) in zip(p, ranges)]
        xi = np.ones(1)
        for share in shares:
            xi = np.kron(xi, [1 - share, share])
    if not (xi.min() >= -_weight_round_off and abs(xi.sum() - 1) <= _weight_round_off):
        raise ValueError("p is out of range, where nothing is guaranteed.")
    return xi


def _correction(y, mass, xi):
    # Each corner takes as much of the state as it can, which puts the rest on one more row.
    # The first of those weights correct the gain's input.
    tight, outer, total = [np.argmax(normals @ y)], (mass - _gain_share) / (1 - _gain_share), 0
    while outer > 0 and len(tight) <= 2 * len(y):
        gaps = (1 - corners @ normals[tight].T).max(axis=1)
        corner = np.argmax(gaps <= max(_touching, gaps.min()))
        slack = 1 - normals @ corners[corner]
        shares = np.where(slack > _touching, np.maximum(0, mass - normals @ y) / np.maximum(slack, _touching), mass)
        weight = shares.min()
        total = total + min(weight, outer) * xi @ corrections[corner].reshape(len(xi), -1)
        y, mass, outer = y - weight * corners[corner], mass - weight, outer - weight
        tight.append(shares.argmin())
    return total
