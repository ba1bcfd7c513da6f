# A spectral solver for 2D Maxwell molecules, in Carleman's form. To need no package, it transforms by matrix products.
# To verify your own solver, replace prepare and collide, and leave adapter.jl as it is.

const ANGLES = 16  # on [0, pi)

"Called once for each request. `model` and `grid` have the fields of solver.yaml, for one size."
function prepare(model::Dict, grid::Dict)
    n::Int = grid["points"]
    half_width::Float64 = grid["halfWidth"]
    constant::Float64 = model["constant"]
    cutoff = 4 * half_width / (1 + 3 * sqrt(2))
    ks = [mod(i + n ÷ 2, n) - n ÷ 2 for i in 0:n-1]
    waves = [cispi(2 * mod(i * j, n) / n) for i in 0:n-1, j in 0:n-1]
    # The integral of exp(i xi . x) along a segment. A Nyquist mode has no opposite, so it is left out of the gain and
    # of the loss alike. That keeps the mass.
    segment(k, l, theta) =
        2 * max(abs(k), abs(l)) < n ? 2 * cutoff * sinc(cutoff * (k * cos(theta) + l * sin(theta)) / half_width) : 0.0
    # The real part is the factor along a direction, and the imaginary part the one across it.
    factors(k, l, theta) = complex(2 * constant * pi / ANGLES * segment(k, l, theta), segment(k, l, theta + pi / 2))
    gains = [[factors(k, l, pi * p / ANGLES) for k in ks, l in ks] for p in 0:ANGLES-1]
    return (; waves, gains, loss = sum(gain -> real(gain) .* imag(gain), gains))
end

"Q at the nodes. Index i of both arrays is velocity component i: f[ix, iy]."
function collide(f::Array{Float64}, weights)
    (; waves, gains, loss) = weights
    modes = conj(waves) * complex(f) * conj(waves) / length(f)
    q = -f .* real(waves * (loss .* modes) * waves)
    for gain in gains
        pair = waves * (gain .* modes) * waves
        q .+= real(pair) .* imag(pair)
    end
    return q
end
