/** What a run reports of a quantum gas, and what it warns of. */

import type { Representation, Table } from "../../contract/representation.ts";
import { InputError } from "../../errors.ts";
import { formatNumber } from "../../formats/numbers.ts";
import type { Quantities, Sample, Warning } from "../../formats/types.generated.ts";
import { lazy } from "../../lazy.ts";
import { maxAbs, sum } from "../../numerics/arrays.ts";
import { integrateTable } from "../../states/diagnostics.ts";
import type { Distribution } from "../initial/distribution.ts";
import { finestOf, limitDistribution, limitOf, type Statistics } from "./limit.ts";

/** Data may exceed Pauli's bound by round-off, and a run by what a spectral method may overshoot unharmed. */
const PAULI_SLACK = { data: 1e-9, run: 1e-2 };

/** The derivative of the entropy's integrand; 0 where that is not defined. */
export function entropyVariable(f: number, quantum: number): number {
  return f > 0 && 1 + quantum * f > 0 ? Math.log(f) - Math.log1p(quantum * f) : 0;
}

function entropyDensity(f: number, quantum: number): number {
  const free = quantum * f > -1 ? ((1 + quantum * f) * Math.log1p(quantum * f)) / quantum : 0;
  return f > 0 ? f * Math.log(f) - free : 0;
}

export function massAboveBound(table: Table, quantum: number): number {
  return quantum < 0 ? integrateTable(table, (f) => Math.max(0, f + 1 / quantum)) : 0;
}

/** Gives the sample, and each of its cells, the quantum entropy and the figures of the limit. */
export function addQuantumFigures<State>(
  sample: Quantities & Pick<Sample, "relativeEntropy">,
  statistics: Statistics,
  representation: Representation<State>,
  state: State,
): void {
  const { quantum } = statistics;
  const { density, velocity, temperature, profile = [] } = sample;
  const cells = representation.cells ?? [];
  for (const [c, cell] of cells.entries()) {
    addQuantumFigures(profile[c], statistics, cell.representation, cell.stateOf(state));
  }
  const table = representation.tabulate(state);
  const limit = limitOf(statistics, density, temperature);
  const classical = { ...statistics, quantum: 0 };
  const equilibrium = limitDistribution(statistics, limit, velocity);
  const maxwellian = limitDistribution(classical, limitOf(classical, density, temperature), velocity);
  // A condensate's regular part is infinite at one velocity, which may be a node.
  const finite = (value: number): number => (Number.isFinite(value) ? value : 0);
  const distanceFrom = ({ valueAt }: Distribution, name: "distance" | "maxwellianDistance"): number =>
    cells.length > 0
      ? sum(cells.map(({ share }, c) => share * Number(profile[c].quantum?.[name])))
      : integrateTable(table, (f, v) => finite(Math.abs(f - valueAt(v))));
  sample.quantum = {
    limit: limit.kind,
    fugacity: limit.logFugacity === undefined ? 0 : Math.min(Number.MAX_VALUE, Math.exp(limit.logFugacity)),
    temperature: limit.temperature,
    condensedFraction: limit.condensedFraction,
    distance: distanceFrom(equilibrium, "distance"),
    maxwellianDistance: distanceFrom(maxwellian, "maxwellianDistance"),
    classicalEntropy: sample.entropy,
    maximum: maxAbs(table.values),
    l2Norm: Math.sqrt(integrateTable(table, (f) => f * f)),
    aboveBound: massAboveBound(table, quantum),
  };
  sample.entropy = integrateTable(table, (f) => entropyDensity(f, quantum));
  if (sample.relativeEntropy !== undefined) {
    // The entropy less its tangent at the limit, which is nowhere negative.
    sample.relativeEntropy = integrateTable(table, (f, v) => {
      const m = equilibrium.valueAt(v);
      return finite(
        entropyDensity(f, quantum) - entropyDensity(m, quantum) - (Math.max(0, f) - m) * entropyVariable(m, quantum),
      );
    });
  }
}

/** The same data, whose scales also cover their limit: that may be much sharper than a Maxwellian. */
export function lastingData(data: Distribution, statistics: Statistics): Distribution {
  const scales = lazy(() => {
    const own = data.scales();
    return {
      ...own,
      finest: Math.min(own.finest, finestOf(statistics, limitOf(statistics, own.density, own.temperature))),
    };
  });
  return statistics.quantum === 0 ? data : { ...data, scales };
}

/** Refuses fermions above Pauli's bound unless that is allowed, and warns of bosons that will condense. */
export function assessQuantumData(
  statistics: Statistics,
  data: Distribution,
  { values }: Table,
  isAllowed = false,
): Warning[] {
  const { density, temperature, bumps } = data.scales();
  const { condensedFraction } = limitOf(statistics, density, temperature);
  const peaks =
    data.sampled === undefined && data.at === undefined ? bumps.map(({ centre }) => data.valueAt(centre) || 0) : [];
  const share = -statistics.quantum * Math.max(maxAbs(values), ...peaks);
  if (share > 1 + PAULI_SLACK.data) {
    const problem = `f reaches ${formatNumber(share, 4)} times Pauli's bound, 1 / |model.quantum|`;
    if (!isAllowed) {
      throw new InputError(
        `initial: ${problem}. Lower the density, or set initial.allowAbovePauliBound to run it anyway.`,
      );
    }
    return [{ code: "above-pauli-bound", message: `The initial ${problem}, so the entropy is not defined.` }];
  }
  const message = `These bosons are beyond the threshold of condensation: their limit has a condensed fraction of ${formatNumber(condensedFraction, 4)}, which no grid can hold.`;
  return condensedFraction > 0 ? [{ code: "condensation", message }] : [];
}

/** For a run whose f has risen above the bound, and above where it started. */
export function pauliWarnings({ quantum }: Statistics, samples: readonly Sample[]): Warning[] {
  const shares = samples.map((sample) => -quantum * (sample.quantum?.maximum ?? 0));
  const first = shares.findIndex((share) => share > Math.max(1, shares[0]) + PAULI_SLACK.run);
  const message = `By t = ${samples[first]?.time} f has broken Pauli's bound, and it reaches ${formatNumber(Math.max(...shares), 3)} times that. Nothing is clipped.`;
  return first < 0 ? [] : [{ code: "pauli-bound-broken", message }];
}
