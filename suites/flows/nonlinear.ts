/** Flows far from equilibrium: Couette flow between unequal walls, and a shock. */
import type { Measurement, Tier } from "../../core/formats/types.generated.ts";
import { maxAbs } from "../../core/numerics/arrays.ts";
import { temperatureAlong } from "../../core/states/diagnostics.ts";
import { peakParallelTemperature, shockJump } from "../../references/flows.ts";
import { STRONG_COUETTE } from "../../references/plates/hard-spheres.ts";
import { PARTICLE_SHOCKS, PARTICLES } from "../../references/published/raines-mixture-shock.ts";
import { atMost, because, judge, within } from "../expectations.ts";
import { rampOf } from "../papers/shock-profile.ts";
import type { Job } from "../suite.ts";
import { meanOf, standingShock, strongCouette } from "./benchmarks.ts";
import { curve, type Entrant, iterationRows } from "./entrant.ts";
import { unheld } from "./linear.ts";

/** A sampled figure is allowed so many of its standard errors besides. */
const STANDARD_ERRORS = 4;

/** Upstream mean free paths on each side of the shock. A model's precursor reaches further than that of hard spheres. */
const HALF_LENGTH = { spheres: 8, model: 12 };

export function strongCouetteJobs(entrant: Entrant, tier: Tier): Job[] {
  const input = strongCouette(entrant.model);
  return entrant.job("strong-couette", tier, input, () => {
    const run = entrant.solve(input);
    const { sample } = run;
    const errors = run.steady.standardErrors;
    // Its mean over the gap has far less noise than the power on a wall.
    const energyFlux = sample.heatFlux[0] + sample.secondMoment[0][1] * sample.velocity[1];
    const figures = [
      ["shear", "Pxy", sample.secondMoment[0][1], errors?.secondMoment[0][1], 0.01],
      ["normalStress", "Pxx", sample.secondMoment[0][0], errors?.secondMoment[0][0], 0.01],
      ["energyFlux", "The flux of energy", energyFlux, errors?.heatFlux[0], 0.01],
      [
        "temperature",
        "The mean temperature",
        meanOf(sample, ({ temperature }) => temperature),
        errors?.temperature,
        0.01,
      ],
      ["massFlow", "The mass flow", Number(sample.diagnostics?.massFlowY), errors?.diagnostics?.massFlowY, 0.03],
    ] as const;
    const rows = figures.map(([name, title, value, standardError, share]): Measurement => {
      const known = STRONG_COUETTE[name];
      const expected = because(
        within(share * Math.abs(known) + STANDARD_ERRORS * (standardError ?? 0), known, STRONG_COUETTE.source),
        "those two differ by up to 0.5%, and by 2% in the mass flow",
      );
      const id = name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
      return judge({ id, kind: "value", title: `Strong Couette flow: ${title}`, value, expected, standardError });
    });
    return { measurements: entrant.isHeld ? [...rows, ...iterationRows([run])] : rows.map(unheld) };
  });
}

export function shockJobs(entrant: Entrant, tier: Tier): Job[] {
  const [{ mach, thickness }] = PARTICLE_SHOCKS;
  const input = standingShock(entrant.model.equation, mach, HALF_LENGTH[entrant.isModel ? "model" : "spheres"]);
  return entrant.job("shock", tier, entrant.isAdvised ? 12 : input, () => {
    const { sample } = entrant.solve(input);
    const [{ profile = [] }, jump] = [sample, shockJump(mach, 3)];
    const ramp = rampOf(sample, ({ density }) => density, 1, jump.density);
    const peak = Math.max(...profile.map((cell) => 2 * temperatureAlong(0, cell)));
    // The fluxes of mass and momentum fix Txx at each density, whatever the collisions are.
    const square = (5 * mach * mach) / 3;
    const misses = profile.map(
      (cell) => (2 * temperatureAlong(0, cell) * cell.density + square / cell.density) / (1 + square) - 1,
    );
    const rows = [
      judge({
        id: "peak",
        kind: "value",
        title: "Mach 3 shock: the highest Txx",
        value: peak,
        expected: within(
          0.03 * peak,
          peakParallelTemperature(mach),
          "the closed form; the peak may lie between two cells",
        ),
      }),
      judge({
        id: "fluxes",
        kind: "error",
        title: "Mach 3 shock: the change of the flux of momentum",
        value: maxAbs(misses),
        expected: atMost(0.02, "conservation, on cells of a mean free path"),
      }),
      ...(entrant.isModel
        ? []
        : [
            judge({
              id: "thickness",
              kind: "value",
              title: "Mach 3 shock: the thickness",
              value: ramp.thickness,
              expected: within(0.05 * thickness, thickness, PARTICLES),
            }),
          ]),
    ];
    const x = {
      label: "Upstream mean free paths",
      scale: "linear",
      values: ramp.positions.map((at) => at - ramp.middle),
    } as const;
    const y = { label: "Density, from 0 upstream to 1 downstream", scale: "linear" as const, values: [...ramp.values] };
    return {
      measurements: entrant.isAdvised ? rows : rows.map(unheld),
      series: [curve("A Mach 3 shock", entrant.method.id, x, y)],
    };
  });
}
