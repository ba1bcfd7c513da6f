function q = collide(f, weights)
%COLLIDE Q at the nodes, by a fast spectral method for 2D Maxwell molecules.
%   Index i of both arrays is velocity component i: f(ix, iy), as from ndgrid and not from meshgrid.
%   To verify your own solver, replace this file and prepare.m, and leave adapter.m as it is.
modes = fft2(f);
gain = sum(real(ifft2(weights.first .* modes)) .* real(ifft2(weights.second .* modes)), 3);
q = gain - f .* real(ifft2(weights.loss .* modes));
end
