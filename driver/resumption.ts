/** What a run saves as it goes, and how it goes on from there to the same bits. */
import { existsSync, renameSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import type { Advance } from "../core/contract/method.ts";
import { pack, unpack } from "../core/contract/representation.ts";
import { InputError } from "../core/errors.ts";
import { type Checkpoint, readCheckpoint, writeCheckpoint } from "../core/formats/checkpoint.ts";
import type { Case, Warning } from "../core/formats/types.generated.ts";
import { codeDigest, digestOf } from "./fingerprint.ts";
import type { Progress } from "./progress.ts";
import { planRun, type RunPlan } from "./run-plan.ts";
import { DEFAULT_SEED, type StudyOptions } from "./setup.ts";

export interface CheckpointOptions {
  readonly path: string;
  /** Between checkpoints. Default: 10, or longer if writing one takes over a twentieth of that. */
  readonly seconds?: number;
  /** Go on from the checkpoint, if there is one. Otherwise it is put aside. */
  readonly resume?: boolean;
  /** The user's case, if the one that is run is an attempt at it. */
  readonly asked?: Case;
  /** What the caller has gathered from the samples so far, as JSON. */
  readonly notes?: { save(): unknown; restore(saved: unknown): void };
}

interface RunRecord {
  readonly input: Case;
  readonly asked?: Case;
  /** With every default, which a later release might choose differently. */
  readonly resolved: Case;
  readonly seed: number;
  readonly code: string;
  /** Of the first state, which also covers data from a file. */
  readonly start: string;
  readonly progress: Progress;
  readonly warnings: readonly Warning[];
  readonly notes?: unknown;
}

const USUAL_SECONDS = 10;
const WRITING_SHARE = 0.05;

const asJson = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

export function resolvedCase({ setup: { resolved }, splitting, time }: RunPlan): Case {
  return { ...resolved, ...(splitting && { space: { ...resolved.space, splitting } }), time };
}

/** The case to resume, if there is a checkpoint to resume from: its attempt at the user's case, or else that case itself. */
export function attemptIn({ path, resume }: CheckpointOptions, asked: Case): Case | undefined {
  const record = resume && existsSync(path) ? readCheckpoint<RunRecord>(path).record : undefined;
  return record && (isDeepStrictEqual(record.asked, asJson(asked)) ? record.input : asked);
}

export class Resumption {
  readonly run: RunPlan;
  private readonly saved?: Checkpoint<RunRecord>;
  private readonly identity: Pick<RunRecord, "input" | "asked" | "resolved" | "seed" | "code" | "start">;

  constructor(
    input: Case,
    options: StudyOptions,
    private readonly settings: CheckpointOptions,
  ) {
    const { path, resume } = settings;
    const seed = options.seed ?? DEFAULT_SEED;
    this.saved = resume && existsSync(path) ? readCheckpoint(path) : undefined;
    const known = this.saved?.record;
    const refuse = (what: string): never => {
      throw new InputError(`--resume: ${path} belongs to a run with ${what}. Give that again, or leave --resume out.`);
    };
    if (known !== undefined && !(isDeepStrictEqual(known.input, asJson(input)) && known.seed === seed)) {
      refuse(known.seed === seed ? "another case" : `the seed ${known.seed}`);
    }
    this.run = planRun(input, options);
    if (known !== undefined && !isDeepStrictEqual(known.resolved, asJson(resolvedCase(this.run)))) {
      this.run = planRun(known.resolved, options);
    }
    const { operator, state } = this.run.setup;
    this.identity = {
      input,
      asked: settings.asked,
      resolved: resolvedCase(this.run),
      seed,
      code: codeDigest(),
      start: digestOf(pack(operator.representation, state)),
    };
    if (known?.code === this.identity.code && known.start !== this.identity.start && input.initial.kind === "file") {
      refuse("other initial data");
    }
    if (!resume && existsSync(path)) {
      renameSync(path, `${path}.previous`);
    }
  }

  /** Takes the run to where it was, and returns what it had to say until then. */
  restore(advance: Advance<unknown>, progress: Progress): Warning[] {
    if (this.saved === undefined) {
      return [];
    }
    const { record, arrays } = this.saved;
    const { operator, state } = this.run.setup;
    advance.history?.restore(arrays.stepper, state);
    operator.history?.restore(arrays.operator, state);
    unpack(operator.representation, arrays.state[0], state);
    Object.assign(progress, record.progress);
    this.settings.notes?.restore(record.notes);
    const message =
      "The checkpoint is from another build of kinbench, so the bits may differ from those of one whole run.";
    return [...record.warnings, ...(record.code === this.identity.code ? [] : [{ code: "other-build", message }])];
  }

  /** To be called after each step. */
  saver(advance: Advance<unknown>, progress: Progress, warnings: () => Warning[]): () => void {
    const { path, seconds, notes } = this.settings;
    const { operator, state } = this.run.setup;
    let due = performance.now() + 1000 * (seconds ?? USUAL_SECONDS);
    return () => {
      const start = performance.now();
      if (start >= due) {
        writeCheckpoint<RunRecord>(path, {
          record: { ...this.identity, progress, warnings: warnings(), notes: notes?.save() },
          arrays: {
            state: [pack(operator.representation, state)],
            stepper: advance.history?.save() ?? [],
            operator: operator.history?.save() ?? [],
          },
        });
        const end = performance.now();
        due =
          end +
          (seconds === undefined ? Math.max(1000 * USUAL_SECONDS, (end - start) / WRITING_SHARE) : 1000 * seconds);
      }
    };
  }
}
