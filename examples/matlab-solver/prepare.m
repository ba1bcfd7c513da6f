function weights = prepare(model, grid)
%PREPARE Called once for each request. model and grid are structures with the fields of solver.yaml, for one size.
%   These are the weights of Carleman's form (Mouhot and Pareschi): a factor along each direction, and one across it.
angles = 16;  % on [0, pi)
n = grid.points;
cutoff = 4 * grid.halfWidth / (1 + 3 * sqrt(2));
k = mod((0:n - 1)' + floor(n / 2), n) - floor(n / 2);
xi = pi * k / grid.halfWidth;
% A Nyquist mode has no opposite, so it is left out of the gain and of the loss alike. That keeps the mass.
kept = 2 * max(abs(k), abs(k')) < n;
theta = reshape(pi * (0:angles - 1) / angles, 1, 1, angles);
weights.first = 2 * model.constant * pi / angles * kept .* segment(xi .* cos(theta) + xi' .* sin(theta), cutoff);
weights.second = kept .* segment(xi' .* cos(theta) - xi .* sin(theta), cutoff);
weights.loss = sum(weights.first .* weights.second, 3);
end

function value = segment(s, cutoff)
% The integral of exp(i s x) over |x| < cutoff.
value = 2 * sin(cutoff * s) ./ s;
value(abs(s) < 1e-12) = 2 * cutoff;
end
