/** The classical Fourier methods and their relatives: literal sums on noise, and the grid-free Q on unusual grids. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Case, Choice, GridCase, ModelCase } from "../../../core/formats/types.generated.ts";
import { dot, maxAbs, sum } from "../../../core/numerics/arrays.ts";
import { gaussLegendre } from "../../../core/numerics/quadrature/gauss.ts";
import { sinc } from "../../../core/numerics/special/waves.ts";
import { problemOf } from "../../../driver/problem.ts";
import { maxwellianCooling } from "../../../references/granular.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { atMost } from "../../expectations.ts";
import { MIXTURE } from "../../standard-problems.ts";
import { AMPLIFIED_ROUND_OFF, agree, type Relation, small } from "../relation.ts";
import {
  besideGridFree,
  boltzmann,
  gas,
  imbalance,
  indicesIn,
  noise,
  rateOnNoise,
  relation,
  resolvedTo,
  rig,
  THREE_DIGITS,
} from "./kit.ts";

type Named = Exclude<Choice, string>;

const SCHEMES = ["collocation", "galerkin"];
const [PLANE, SPHERES] = [boltzmann(2, { constant: 0.3 }), boltzmann(3, { gamma: 1 })];

function caseOf(model: ModelCase, grid: GridCase, method: Choice): Case {
  return { model, initial: MIXTURE.initial(model.dimension), grid, method };
}

/** Q at the nodes as the formula reads, for 3D hard spheres with the unit kernel, R = 3 and L = 4. */
function literalSum(values: Float64Array, points: readonly number[], scheme: string): number[] {
  const { nodes, weights } = gaussLegendre(24, 0, 3);
  const kernel = (l: number[], m: number[]): number => {
    const [a, b] = [1, -1].map((sign) => (Math.PI / 8) * Math.hypot(...l.map((k, i) => k + sign * m[i])));
    return 4 * Math.PI * sum(nodes.map((r, i) => weights[i] * r ** 3 * sinc(r * a) * sinc(r * b)));
  };
  const highest = points.map((count) => Math.floor((count - 1) / 2));
  const angles = indicesIn(points).map((index) => index.map((j, axis) => (2 * Math.PI * j) / points[axis]));
  const box = highest.map((k) => 2 * k + 1);
  const modes = indicesIn(box, (axis) => -highest[axis]).map((k) => {
    const [re, im] = [Math.cos, Math.sin].map((wave) => sum(angles.map((x, j) => values[j] * wave(-dot(k, x)))));
    return { k, size: Math.hypot(re, im) / values.length, phase: Math.atan2(im, re), loss: kernel(k, k) };
  });
  const terms = modes
    .flatMap((l) =>
      modes.map((m) => ({
        k: l.k.map((k, i) => k + m.k[i]),
        size: (kernel(l.k, m.k) - m.loss) * l.size * m.size,
        phase: l.phase + m.phase,
      })),
    )
    .filter(({ k }) => scheme === "collocation" || k.every((n, axis) => Math.abs(n) <= highest[axis]));
  return angles.map((x) => sum(terms.map(({ k, size, phase }) => size * Math.cos(dot(k, x) + phase))));
}

const literal = relation("spectral-direct", "literal", "The sum over pairs of modes", (scope) =>
  SCHEMES.map((scheme) => {
    const points = [4, 6, 5];
    const input = caseOf(SPHERES, { points, halfWidth: 4 }, { id: "spectral-direct", cutoff: 3, scheme });
    const wanted = literalSum(noise(120), points, scheme);
    return agree(scheme, "Q of noise against the literal sum", rateOnNoise(input, scope), wanted);
  }),
);

const unusualGrids = ["spectral-direct", "spectral-carleman", "spectral-general"].map((id) =>
  relation(id, "grids", "Odd, closed, shifted and oblong grids", (scope) => {
    const grids: [string, GridCase][] = [
      ["collocation", { points: 47, halfWidth: 10, centring: "closed", centre: [0.5, -0.3] }],
      ["galerkin", { points: [44, 53], halfWidth: id === "spectral-direct" ? 10 : [10, 11], centring: "cell" }],
    ];
    return grids.map(([scheme, grid]) => {
      const sides = besideGridFree(caseOf(PLANE, grid, { id, scheme }), scope, 1e-9);
      return agree(scheme, "Q against the grid-free quadrature", ...sides, resolvedTo(1e-6));
    });
  }),
);

const KERNELS: Record<string, ModelCase> = {
  "very-soft": boltzmann(2, { gamma: -3 }),
  soft: boltzmann(2, { gamma: -1.5, angular: "exp(3 cos(theta))" }),
  hard: boltzmann(2, { gamma: 0.5, angular: "sin(theta / 2)" }),
};

const kernels = ["spectral-direct", "spectral-general"].map((id) =>
  relation(id, "kernels", "Soft, hard and angle-dependent kernels", (scope) =>
    Object.entries(KERNELS).map(([name, model]) => {
      const sides = besideGridFree(caseOf(model, {}, id), scope, 1e-7);
      return agree(name, "Q on the default grid against the grid-free quadrature", ...sides, THREE_DIGITS);
    }),
  ),
);

const ANGULAR = boltzmann(3, { gamma: 0.5, angular: "1 + cos(theta)^2" });
const GRANULAR = boltzmann(2, { gamma: 0.5, restitution: 0.4, heating: 0.1 });
const STICKY = boltzmann(3, { gamma: 1, restitution: 0 });
const ENTROPIC = "entropic-fourier";
const [FAST, FULL, SEPARATE] = ["entropic-fourier-fast", "inelastic-fast-full", "inelastic-fast-separate"];
const GALERKIN = { cutoff: 4, scheme: "galerkin" };
const EXACT_RULE = { radialPoints: 24, nyquist: "zero" };

/** Two forms that give the same Q on any state, once the quadrature of the first is exact. */
const TWINS: [string, ModelCase, GridCase["points"], Named, Named][] = [
  [
    "angular-3d",
    ANGULAR,
    [4, 5, 4],
    { id: "spectral-general", polarPoints: 14, radialPoints: 24, ...GALERKIN },
    { id: "spectral-direct", ...GALERKIN },
  ],
  ["lattice-2d", PLANE, [6, 7], { id: FAST, directions: 12 }, { id: ENTROPIC, summation: "lattice", directions: 12 }],
  [
    "lattice-3d",
    SPHERES,
    [4, 5, 4],
    { id: FAST, directions: 12 },
    { id: ENTROPIC, summation: "lattice", directions: 12 },
  ],
  ["carleman-3d", SPHERES, 6, { id: FAST, directions: 32 }, { id: ENTROPIC, form: "carleman", directions: 32 }],
  ["classical", boltzmann(2, { gamma: 1 }), 8, { id: FAST, directions: 48, radialPoints: 24 }, { id: ENTROPIC }],
  ["heated", GRANULAR, [8, 9], { id: FULL, directions: 62, ...EXACT_RULE }, { id: "inelastic-direct" }],
  ["sticky-3d", STICKY, [6, 5, 6], { id: SEPARATE, polarPoints: 20, ...EXACT_RULE }, { id: "inelastic-direct" }],
  ["stored-3d", SPHERES, 7, { id: "dvm-pseudospectral", maxOffset: 2 }, { id: "dvm-carleman", maxOffset: 2 }],
  ["farey-3d", SPHERES, 9, { id: "dvm-fast", maxOffset: 2, fareyOrder: 2 }, { id: "dvm-carleman", maxOffset: 2 }],
];

const twins = TWINS.map(([name, model, points, ...methods]) =>
  relation(methods[0].id, name, `Beside ${methods[1].id}`, (scope) => {
    const [own, other] = methods.map((method) => rateOnNoise(caseOf(model, { points, halfWidth: 5 }, method), scope));
    return [agree("twin", `Q of noise against that of ${methods[1].id}`, own, other, AMPLIFIED_ROUND_OFF)];
  }),
);

const KEEPING_MASS: [string, ModelCase, Named][] = [
  ["no-nyquist", PLANE, { id: "spectral-carleman", nyquist: "zero" }],
  ["product-rule", SPHERES, { id: "spectral-carleman", polarPoints: 3 }],
  ["angular", boltzmann(2, { restitution: 0.4, angular: "abs(cos(theta))" }), { id: FULL }],
];

const masses = KEEPING_MASS.map(([name, model, method]) =>
  relation(method.id, `mass-${name}`, "Noise", (scope) => [
    small("mass", "Mass defect", imbalance(rateOnNoise(caseOf(model, { points: 8 }, method), scope))),
  ]),
);

const restitution = relation(FULL, "restitution", "A restitution that is a function", async (scope) => {
  const method = { id: FULL, directions: 12, radialPoints: 5, nyquist: "zero" };
  const tables = ([2, 3] as const).map((dimension) => {
    const [tabulated, closed] = ["0.4 + 0 impactSpeed", 0.4].map((restitution) =>
      rateOnNoise(caseOf(boltzmann(dimension, { restitution }), { points: 7 }, method), scope),
    );
    return agree(`tables-${dimension}d`, "Q from tables against Q from the closed form", tabulated, closed);
  });
  const model = boltzmann(2, { gamma: 1, angular: "2 + cos(theta)", restitution: "exp(-0.1 impactSpeed^2)" });
  const input = { model, initial: gas({}), method: SEPARATE };
  const [{ rates }, wanted] = [await evaluate(input, scope), maxwellianCooling(problemOf(input).model, 1)];
  return [...tables, agree("cooling", "The cooling of a Maxwellian", rates.energy, wanted, THREE_DIGITS)];
});

const spikes = ["dvm-carleman", "dvm-pseudospectral", "dvm-fast"].map((id) =>
  relation(id, "spikes", "Two occupied nodes", (scope) => {
    const { operator, state } = rig(caseOf(boltzmann(2), { points: 16, halfWidth: 5.5 }, id), scope);
    const [node, frequency] = [7 * 16 + 7, state.slice()];
    const f = state.map((_, j) => Number(j === node || j === node + 17));
    operator.lossFrequency?.(f, frequency);
    // The offset (1, 1) is a sum of two orthogonal ones in two ways, each of weight h^2 / pi.
    const wanted = (2 * (11 / 16) ** 2) / Math.PI;
    const found = [frequency[node], -rateOf(operator, f)[node]];
    return [agree("loss", "The loss frequency and -Q at one of them", found, [wanted, wanted])];
  }),
);

const positive = relation(ENTROPIC, "empty-nodes", "Sparse noise", (scope) => {
  const forms: [string, ModelCase, number, string][] = [
    ["soft", boltzmann(2, { gamma: -0.5, angular: "1 + cos(theta)" }), 10, ENTROPIC],
    ["spheres", SPHERES, 7, FAST],
  ];
  return forms.map(([name, model, points, id]) => {
    const { operator, state } = rig(caseOf(model, { points }, id), scope);
    const f = noise(state.length).map((value) => (value > 0.95 ? value : 0));
    const rate = rateOf(operator, f);
    const taken = maxAbs(rate.map((q, j) => (f[j] === 0 ? Math.min(0, q) : 0))) / maxAbs(rate);
    return small(name, "What Q takes from an empty node", taken, atMost(1e-14, "round-off"));
  });
});

/** Each with its error at 32 points. That of the entropic methods is of second order. */
const LOSSES: Record<string, number> = {
  "spectral-direct": 1e-7,
  "spectral-carleman": 1e-8,
  "spectral-general": 1e-9,
  [ENTROPIC]: 1e-3,
  [FAST]: 1e-3,
  "inelastic-direct": 1e-7,
  [FULL]: 1e-9,
  [SEPARATE]: 1e-9,
};

const losses = Object.entries(LOSSES).map(([id, error]) =>
  relation(id, "loss", "2D Maxwell molecules", (scope) => {
    const { operator, state } = rig(
      { model: PLANE, initial: gas({ density: 1.4 }), grid: { points: 32, halfWidth: 9 }, method: id },
      scope,
    );
    const frequency = state.slice();
    operator.lossFrequency?.(state, frequency);
    const found = operator.representation.valueAt(frequency, [0, 0]);
    return [
      agree("frequency", "The loss frequency against 2 pi C rho", found, 2 * Math.PI * 0.3 * 1.4, resolvedTo(error)),
    ];
  }),
);

/** f' = S[Q(f) + mu f] - mu f, with Galerkin's Q, and Fejer's filter S written as a convolution. */
const fejer = relation("fejer-positive-spectral", "literal", "Beside spectral-carleman", (scope) => {
  const [size, relaxation] = [8, 2.5];
  const [own, galerkin] = [
    { id: "fejer-positive-spectral", relaxation },
    { id: "spectral-carleman", scheme: "galerkin" },
  ].map((method) =>
    rateOnNoise(caseOf(PLANE, { points: size, halfWidth: 5 }, { ...method, cutoff: 4, directions: 12 }), scope),
  );
  const [f, nodes] = [noise(size * size), indicesIn([size, size])];
  const kernel = (j: number): number =>
    sum([-3, -2, -1, 0, 1, 2, 3].map((k) => (1 - Math.abs(k) / 4) * Math.cos((2 * Math.PI * k * j) / size))) / size;
  const wanted = nodes.map(
    ([x, y], j) =>
      sum(nodes.map(([a, b], k) => kernel(x - a) * kernel(y - b) * (galerkin[k] + relaxation * f[k]))) -
      relaxation * f[j],
  );
  return [agree("rate", "Q of noise against its formula", own, wanted)];
});

export const spectralRelations: readonly Relation[] = [
  literal,
  ...unusualGrids,
  ...kernels,
  ...twins,
  ...masses,
  restitution,
  ...spikes,
  ...losses,
  fejer,
  positive,
];
