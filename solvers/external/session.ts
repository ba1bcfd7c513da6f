/** One request after another. The solver is started for each, or with `keepAlive` once, and again after a failure. */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { OutsideSolver } from "./declaration.ts";
import {
  answering,
  building,
  interrupt,
  type Launch,
  launch,
  type Outcome,
  outcomeOf,
  type Program,
  SUPERVISOR_OPTIONS,
  supervised,
  type Task,
} from "./launch.ts";

export interface Session {
  ask(task: Task): Promise<Outcome>;
  /** Ends all that it has started. A later request starts the solver again. */
  close(): Promise<void>;
}

const INTERRUPTED: Outcome = { seconds: 0, failure: "it was interrupted.", errors: "" };

/** Builds the solver first. If that fails, so does every request. */
export async function withSession(
  solver: OutsideSolver,
  signal: AbortSignal | undefined,
  use: (session: Session) => Promise<void>,
): Promise<void> {
  const build = building(solver);
  const built = build && (await launch(build, signal));
  const session = openSession(solver, signal);
  const unbuilt = built?.failure && { ...built, failure: `in its build, ${built.failure}`, isHopeless: true };
  try {
    await use(unbuilt ? { ...session, ask: async () => unbuilt } : session);
  } finally {
    await session.close();
  }
}

export function openSession(program: Program, signal?: AbortSignal): Session {
  let living: Conversation | undefined;
  const close = async (): Promise<void> => {
    const last = living;
    living = undefined;
    await last?.end();
  };
  return {
    async ask(task) {
      const what = answering(program, task.request, task.timeLimit);
      if (signal?.aborted) {
        return INTERRUPTED;
      }
      if (!what.keepAlive) {
        return launch(what, signal);
      }
      living ??= new Conversation(what, signal);
      const outcome = await living.ask(task);
      if (outcome.hasEnded || outcome.failure !== undefined) {
        await close();
      }
      return outcome;
    },
    close,
  };
}

/** With the supervisor of a solver that stays alive. */
class Conversation {
  private readonly supervisor: ChildProcessWithoutNullStreams;
  private readonly lines: AsyncIterator<string>;
  private readonly ended: Promise<void>;

  constructor(what: Launch, signal?: AbortSignal) {
    this.supervisor = spawn(process.execPath, supervised(what), SUPERVISOR_OPTIONS);
    this.supervisor.stdin.on("error", () => undefined);
    this.lines = createInterface(this.supervisor.stdout)[Symbol.asyncIterator]();
    const stop = (): void => interrupt(this.supervisor);
    signal?.addEventListener("abort", stop);
    this.ended = new Promise((resolve) => this.supervisor.on("close", resolve).on("error", resolve)).then(() =>
      signal?.removeEventListener("abort", stop),
    );
  }

  async ask(task: Task): Promise<Outcome> {
    this.supervisor.stdin.write(`${JSON.stringify(task)}\n`);
    return outcomeOf((await this.lines.next()).value ?? "", "");
  }

  end(): Promise<void> {
    this.supervisor.stdin.end();
    return this.ended;
  }
}
