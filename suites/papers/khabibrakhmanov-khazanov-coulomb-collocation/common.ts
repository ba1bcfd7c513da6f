/** What the experiments of this paper share. */
import { type Case, dot, plot, type Sample, type Solved } from "../vocabulary.ts";

export {
  KHABIBRAKHMANOV as PAPER,
  KHABIBRAKHMANOV_INDEPENDENT as KNOWN,
} from "../../../references/published/khabibrakhmanov-khazanov-coulomb-collocation.ts";

export const METHOD = "rosenbluth-collocation";
export const ORIGIN: Case["observe"] = { points: [[0, 0, 0]] };

export const centreOf = ({ values }: Sample): number => values[0];
export const meanSquare = ({ temperature, velocity }: Sample): number => 3 * temperature + dot(velocity, velocity);

const energyOf = (sample: Sample): number => (sample.density * meanSquare(sample)) / 2;

/** Relative, and with their signs. */
export const energyGain = ({ first, last }: Solved): number => energyOf(last) / energyOf(first) - 1;
export const densityGain = ({ first, last }: Solved): number => last.density / first.density - 1;

export function figure(subject: string, across: plot.Axis, up: plot.Axis): plot.Figure {
  return plot.figure(`Khabibrakhmanov and Khazanov: ${subject}`, across, up);
}

/** The Maxwellian at rest with the density and the energy of the sample. */
export function maxwellianLike({ density, temperature }: Sample, speed: number): number {
  return (density * Math.exp((-speed * speed) / (2 * temperature))) / (2 * Math.PI * temperature) ** 1.5;
}
