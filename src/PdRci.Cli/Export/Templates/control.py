_vertices, _is_ellipsoid, _cell_margin, _round_off, _weight_round_off = settings[0]
_cells = cells.astype(int)
_lows, _highs = points[_cells].min(axis=1), points[_cells].max(axis=1)


def contains(x):
    """Whether a state lies in the set, to round-off."""
    reach = normals @ (np.ravel(x) - centre[0])
    return bool((np.linalg.norm(reach) if _is_ellipsoid else reach.max()) <= 1 + _round_off)


def control(x, p=None):
    """The input of the proved controller. It raises ValueError if p is out of range."""
    xi, y = _weights(p), np.ravel(x) - centre[0]
    if len(cells):
        y = y / max(1, (normals @ y).max())
    u = xi @ (gains @ np.append(y, 1)).reshape(len(xi), -1)
    return u + _correction(y / extents[0], xi) if len(cells) else u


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


def _correction(z, xi):
    # What the corners of the state's cell add to the gain's input. The other points of a cell have the gain's input.
    near = np.all((_lows <= z + _cell_margin) & (_highs >= z - _cell_margin), axis=1)
    systems = np.concatenate([points[_cells[near]].transpose(0, 2, 1), np.ones((near.sum(), 1, len(z) + 1))], axis=1)
    solid = np.linalg.det(systems) != 0
    shares = np.linalg.solve(systems[solid], np.tile(np.append(z, 1)[:, None], (solid.sum(), 1, 1)))[:, :, 0]
    best = shares.min(axis=1).argmax()
    cell = _cells[near][solid][best]
    outer = cell < len(corrections)
    return xi @ (shares[best][outer] @ corrections[cell[outer]]).reshape(len(xi), -1)
