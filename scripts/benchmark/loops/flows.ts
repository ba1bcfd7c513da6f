/** Races of what moves a gas: particles, and fluxes. */

import { flowPartsOf } from "../../../core/contract/operator.ts";
import type { Representation } from "../../../core/contract/representation.ts";
import type { Case } from "../../../core/formats/types.generated.ts";
import { range } from "../../../core/numerics/arrays.ts";
import type { Flow, TransportScheme } from "../../../core/physics/flow/flow.ts";
import { joined } from "../../../core/states/stacks.ts";
import { setUp } from "../../../driver/setup.ts";
import { transportOn } from "../../../solvers/transport/flow.ts";
import { nodesOf } from "../../../solvers/transport/nodes.ts";
import { advanced } from "../../../studies/solve.ts";
import type { Race } from "./race.ts";

/** Argon at 300 K and 5e22 molecules in a cubic metre, in a gap of 0.5 mm, in units of the gap and the thermal speed. */
const COUETTE = { cells: 50, each: 500, steps: 2000, step: 2.5e-3, rate: 21.8, gamma: 0.38, speed: 2 };

/** The whole of `solve`, with its set-up and its 40 samples of all moments. */
const particles: Race = {
  id: "dsmc",
  item: "a particle's step",
  c: ["particles", "void couette(int, int, int, double, double, double, double, double *)"],
  target: 2.5,
  // Three standard errors of our mean over 40 instants.
  tolerance: 0.1,
  prepare() {
    const { cells, each, steps, step, rate, gamma, speed } = COUETTE;
    const [lower, upper] = [-speed, speed].map((v) => ({ kind: "wall" as const, velocity: [0, v, 0] }));
    const input: Case = {
      model: { equation: "boltzmann", dimension: 3, gamma, constant: rate / (4 * Math.PI) },
      initial: { kind: "maxwellians", components: [{ density: 1, temperature: 1 }] },
      space: { kind: "slab", domain: [0, 1], cells, boundaries: { lower, upper } },
      method: { id: "dsmc", particles: each },
      time: { end: steps * step, step, averageFrom: (steps * step) / 2 },
    };
    return {
      items: cells * each * steps,
      ours: () => () => Float64Array.of(-Number(advanced(input, { threads: 1 }).document.average?.secondMoment[0][1])),
      plain: (run) => () => {
        const shear = new Float64Array(1);
        run(cells, each, steps, step, rate, gamma, speed, shear);
        return shear;
      },
    };
  },
};

const SLAB = { cells: 100, points: 16, steps: 50, step: 5e-4 };

/** `number` is the scheme's in transport.c. */
function transport(scheme: TransportScheme, number: number): Race {
  return {
    id: `transport, ${scheme}`,
    item: "a value's step",
    methods: [],
    c: ["transport", "void move(int, int, int, int, const double *, double *, double *)"],
    usesEngine: true,
    prepare() {
      const { cells, points, steps, step } = SLAB;
      const { operator, state, problem } = setUp(
        {
          model: { equation: "bgk", dimension: 3 },
          initial: {
            kind: "maxwellians",
            components: [{ density: "2 + sin(2 pi x)", temperature: "2 + cos(4 pi x)" }],
          },
          grid: { points, halfWidth: 7 },
          space: { kind: "slab", domain: [0, 1], cells },
        },
        {},
      );
      const nodes = nodesOf(flowPartsOf(operator)?.cell.representation as Representation<Float64Array>);
      const [start, { length }] = [joined(state as Float64Array[]), nodes.weights];
      const [values, spare] = [start.slice(), start.slice()];
      const rows = range(cells).map((c) => values.subarray(c * length, (c + 1) * length));
      const courant = nodes.components[0].map((v) => v * step * cells);
      return {
        items: start.length * steps,
        ours(engine) {
          const mover = transportOn(nodes, { ...(problem.flow as Flow), scheme }, engine);
          return () => {
            values.set(start);
            for (const _ of range(steps)) {
              mover.move(rows, step);
            }
            return values;
          };
        },
        plain: (run) => () => {
          values.set(start);
          run(number, cells, length, steps, courant, values, spare);
          return values;
        },
      };
    },
  };
}

export const flowRaces: readonly Race[] = [
  particles,
  ...(["van-leer", "fourth-order", "shasta"] as const).map(transport),
];
