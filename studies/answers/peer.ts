/** The same case by a method that converges spectrally: a second opinion on one that does not, and advice for its user. */
import type { Case } from "../../core/formats/types.generated.ts";
import { wantedConfiguration } from "../../driver/configure.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import { builtIn } from "../../solvers/registry.ts";
import { toleranceOf } from "./defaults.ts";
import { withControlledSteps } from "./steps.ts";
import { secondsOf, type Trial, unlessRefused } from "./trial.ts";
import { claimsAt } from "./variations.ts";

export interface Peer {
  readonly method: string;
  /** With the method's own defaults, and the samples of the answer. */
  readonly input: Case;
  readonly seconds: number;
}

/** The cheapest, if there is any. */
export function spectralPeer({ input, setup: { problem }, samples }: Trial, options: StudyOptions): Peer | undefined {
  if (problem.space !== undefined || problem.initial.sampled !== undefined) {
    return undefined;
  }
  const { grid, correction, ...physics } = input;
  const time = input.time && { end: input.time.end, samples: samples?.map((sample) => sample.time) };
  const peerBy = (method: string): Peer | undefined => {
    const plain = { ...physics, method, time };
    if (claimsAt(wantedConfiguration(plain, builtIn, problem)).accuracy.level !== "spectral") {
      return undefined;
    }
    const controlled = withControlledSteps(plain, toleranceOf(input), options);
    return { method, input: controlled, seconds: secondsOf(controlled, options) };
  };
  const able = builtIn.methods.filter((method) => method.supports(problem) === true);
  const peers = able.flatMap(({ id }) => unlessRefused(() => peerBy(id)) ?? []);
  return peers.sort((a, b) => a.seconds - b.seconds)[0];
}
