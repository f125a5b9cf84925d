tables = s;
s.contains = @(x) holds(tables, x(:) - tables.centre');
s.control = @(x, varargin) law(tables, x(:) - tables.centre', weights(tables, [varargin{:}]));
end

function inside = holds(s, y)
[is_ellipsoid, round_off] = deal(s.settings(2), s.settings(4));
if is_ellipsoid
    inside = norm(s.normals * y) <= 1 + round_off;
else
    inside = all(s.normals * y <= 1 + round_off);
end
end

function xi = weights(s, p)
[vertices, round_off, named] = deal(s.settings(1), s.settings(5), size(s.ranges, 1));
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
if ~isempty(s.cells)
    y = y / max(1, max(s.normals * y));
end
u = reshape(s.gains * [y; 1], size(s.gains, 1) / numel(xi), numel(xi)) * xi;
if ~isempty(s.cells)
    u = u + reshape(correction(s, y ./ s.extents'), [], numel(xi)) * xi;
end
end

function total = correction(s, z)
% What the corners of the state's cell add to the gain's input. The other points of a cell have the gain's input.
near = s.cells + 1;
for j = 1:numel(z)
    values = reshape(s.points(near, j), size(near));
    near = near(min(values, [], 2) <= z(j) + s.settings(3) & max(values, [], 2) >= z(j) - s.settings(3), :);
end
most = -Inf;
for members = near'
    blend = [s.points(members, :)'; ones(1, numel(members))];
    if rcond(blend) > eps
        shares = blend \ [z; 1];
        if min(shares) > most
            outer = members <= size(s.corrections, 1);
            [most, total] = deal(min(shares), shares(outer)' * s.corrections(members(outer), :));
        end
    end
end
end
