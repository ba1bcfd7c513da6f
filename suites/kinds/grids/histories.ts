/** Rows and figures of whole runs: the error in time, the approach to equilibrium, strange data, and peers. */
import { choose } from "../../../core/errors.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { maxAbs, maxDifference } from "../../../core/numerics/arrays.ts";
import { equilibriumOf as maxwellianOf } from "../../../core/physics/initial/maxwellians.ts";
import { EARLY_ERROR, percent } from "../../../studies/ladder.ts";
import { atMost, judge } from "../../expectations.ts";
import type { Findings } from "../../suite.ts";
import type { Gas } from "../gases.ts";
import { type Curve, unpromised } from "../rows.ts";
import { runSeconds, spectralRun } from "../spectral-run.ts";
import { gridFigure } from "./accuracy.ts";
import { distanceOf, type History, REFERENCE_SECONDS } from "./bench.ts";
import type { Evidence } from "./evidence.ts";
import { EXCESSES } from "./family.ts";
import { onBoxOf } from "./floor.ts";
import { MEASURES, type Passage } from "./structure.ts";

/** Near equilibrium no mode that these data have decays more slowly than about this share of the stress's rate. */
const SLOWEST = 0.3;

/** The steps of a peer in one relaxation time. */
const PEER_STEPS = 32;

export function errorInTime(evidence: Evidence): Curve[] {
  const { bench, answers } = evidence;
  const names = ["cold beams", "hot beams", "BKW"];
  return [...bench.pair, ...bench.bkw].map((gas, g) => {
    const { states, change } = evidence.truth(bench.finest, gas);
    return {
      id: `in-time-${g + 1}`,
      topic: "convergence",
      figure: `Error in time: ${bench.setting.title}`,
      label: `${bench.solver.name}, ${names[g]}`,
      x: { label: "Time", scale: "linear", values: [...answers.times] },
      y: {
        label: "Error of f, over its whole change",
        values: answers.given(gas).map((state, i) => maxDifference(state, states[i]) / change),
      },
    };
  });
}

/** `short` is the run with the same step that was compared with the truth. Its error may be made again in each such time. */
export function equilibriumOf(
  evidence: Evidence,
  { mesh, history }: Passage,
  times: readonly number[],
  short: History,
): Findings {
  const { bench, answers } = evidence;
  const { gas } = mesh;
  const limit = mesh.sample(maxwellianOf(gas.shape.problem.initial).valueAt);
  const distances = history.map((state) => maxDifference(state, limit) / maxDifference(mesh.initial(), limit));
  const end = times[times.length - 1];
  const left = Math.exp((-SLOWEST * end * bench.paceOf(gas)) / gas.shape.relaxationTime);
  const allowed = left + (end / answers.times[answers.times.length - 1]) * evidence.errorOf(short, bench.finest, gas);
  const value = distances[distances.length - 1];
  // A gas that stays where it is would meet so wide a bound.
  const isVague = allowed >= 1 && value <= allowed;
  const judged = judge(
    {
      id: "equilibrium",
      kind: "error",
      title: `Distance from equilibrium at the time ${formatNumber(end)}, over the first one`,
      value,
      expected: isVague
        ? atMost(left + EARLY_ERROR, `what the slowest mode leaves, and ${percent(EARLY_ERROR)}`)
        : atMost(allowed, "what the slowest mode leaves, and the error of a short run, made again and again"),
    },
    () => "The gas does not come to rest at the Maxwellian that has its mass, momentum and energy.",
  );
  const curve = (id: string, name: string, values: number[]): Curve[] =>
    maxAbs(values) === 0
      ? []
      : [
          {
            id: `long-${id}`,
            topic: "structure",
            figure: `To equilibrium: ${bench.solver.name}`,
            label: name,
            x: { label: "Time", scale: "linear", values: [...times] },
            y: { label: "Relative size", values: values.map((value) => value || null) },
          },
        ];
  const defects = (["mass", "momentum", "energy", "positivity", "entropy"] as const).flatMap((id) =>
    curve(
      id,
      MEASURES[id].title.replace("Largest ", "").toLowerCase(),
      MEASURES[id].defects(mesh, mesh.rules[0], history),
    ),
  );
  const remedy =
    "But the short run with the longest step is far off too. Shorter steps or a finer grid would settle it.";
  const row: Measurement =
    isVague && judged.status === "fail"
      ? { ...judged, status: "inconclusive", reason: `${judged.reason} ${remedy}` }
      : judged;
  return {
    measurements: [bench.solver.levels.accuracy === "not-held" ? unpromised(row) : row],
    series: [...curve("distance", "distance from equilibrium", distances), ...defects],
  };
}

/** Nothing is promised outside the family, so these rows are records for the gate. */
export function strangersFindings(
  { bench, answers }: Evidence,
  way: string,
  gases: readonly Gas[],
  histories: readonly History[],
): Findings {
  const errors = gases.map((gas, i) => {
    const { states, change } = bench.truth(bench.finest, gas, answers.times);
    return distanceOf(histories[i], states) / change;
  });
  return {
    measurements: errors.map((value, i) => ({
      id: `${way}-${EXCESSES[i]}`,
      kind: "error",
      title: `Error of f on a gas ${EXCESSES[i]} times ${way} than the family's limit`,
      value,
      status: "pass",
      isSnapshot: true,
    })),
    series: [
      {
        id: way,
        topic: "convergence",
        figure: `Beyond the family: ${bench.solver.name}`,
        label: way,
        x: { label: "Factor beyond the family's limit", scale: "linear", values: [...EXCESSES] },
        y: { label: "Error of f, over its whole change", values: errors },
      },
    ],
  };
}

/** Each peer on the solver's own boxes, as far as the tier affords them. */
export function peerCurves(evidence: Evidence): Curve[] {
  const { bench, answers } = evidence;
  const { scope, solver, pair } = bench;
  return (scope.peers ?? []).flatMap((id): Curve[] => {
    const method = choose("peer", id, scope.registry.methods);
    const points = solver.grids.flatMap((grid) => {
      const errors = pair.flatMap((gas) => {
        const { shape } = gas;
        const configuration =
          method.supports(shape.problem) === true ? onBoxOf(bench.mesh(grid, gas), method) : undefined;
        const [interval, times] = [
          shape.relaxationTime / PEER_STEPS,
          answers.times.map((time) => bench.paceOf(gas) * time),
        ];
        if (
          configuration === undefined ||
          runSeconds(configuration, interval, times[times.length - 1]) > REFERENCE_SECONDS[scope.tier] / 4
        ) {
          return [];
        }
        const { valuesAt } = spectralRun(shape, configuration, interval, scope);
        return evidence.errorOf(times.map(valuesAt), grid, gas);
      });
      return errors.length === pair.length ? [[grid.size, Math.max(...errors)]] : [];
    });
    const x = { label: "Size N", values: points.map(([size]) => size) };
    const y = { label: "Relative error", values: points.map(([, error]) => error) };
    return points.length === 0
      ? []
      : [{ id: `peer-${id}`, topic: "convergence", figure: gridFigure(evidence, "beams"), label: id, x, y }];
  });
}
