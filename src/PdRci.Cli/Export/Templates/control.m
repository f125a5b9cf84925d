tables = s;
s.contains = @(x) holds(tables, x(:) - tables.centre');
s.control = @(x, varargin) law(tables, x(:) - tables.centre', weights(tables, [varargin{:}]));
end

function inside = holds(s, y)
[is_ellipsoid, round_off] = deal(s.settings(2), s.settings(5));
if is_ellipsoid
    inside = norm(s.normals * y) <= 1 + round_off;
else
    inside = all(s.normals * y <= 1 + round_off);
end
end

function xi = weights(s, p)
[vertices, round_off, named] = deal(s.settings(1), s.settings(6), size(s.ranges, 1));
xi = 1;
if vertices == 1 || (named > 0 && ~any(s.ranges(:, 3)))
    xi = ones(vertices, 1) / vertices;
elseif numel(p) ~= named + (named == 0) * vertices
    error('p has %d entries, but needs %d.', numel(p), named + (named == 0) * vertices);
elseif named == 0
    xi = p(:);
else
    for i = 1:named
        share = 0.5;
        if s.ranges(i, 3)
            share = (p(i) - s.ranges(i, 1)) / max(realmin, s.ranges(i, 2) - s.ranges(i, 1));
        end
        xi = kron(xi, [1 - share; share]);
    end
end
if ~(all(xi >= -round_off) && abs(sum(xi) - 1) <= round_off)
    error('p is out of range, where nothing is guaranteed.');
end
end

function u = law(s, y, xi)
[gain_share, touching] = deal(s.settings(3), s.settings(4));
[mass, tight] = max(s.normals * y);
outer = 0;
if ~isempty(s.corners)
    [y, mass] = deal(y / max(1, mass), min(1, mass));
    outer = (mass - gain_share) / (1 - gain_share);
end
u = reshape(s.gains * [y; 1], size(s.gains, 1) / numel(xi), numel(xi)) * xi;

% Each corner takes as much of the state as it can, which puts the rest on one more row.
% The first of those weights correct the gain's input.
while outer > 0 && numel(tight) <= 2 * numel(y)
    gaps = max(1 - s.corners * s.normals(tight, :)', [], 2);
    corner = find(gaps <= max(touching, min(gaps)), 1);
    slack = 1 - s.normals * s.corners(corner, :)';
    shares = max(0, mass - s.normals * y) ./ slack;
    shares(slack <= touching) = mass;
    [weight, tight(end + 1)] = min(shares);
    u = u + min(weight, outer) * reshape(s.corrections(corner, :), [], numel(xi)) * xi;
    [y, mass, outer] = deal(y - weight * s.corners(corner, :)', mass - weight, outer - weight);
end
end
