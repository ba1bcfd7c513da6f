/** A run through a real Slurm. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it } from "vitest";
import { documentOf, kinbench, untimed } from "./command.ts";
import { scratchFolder } from "./scratch.ts";

const SELECTION = [
  "properties",
  "convergence",
  "--method",
  "landau-galerkin,euler,heun,rk4,ssp-rk3,kutta-rk3,sav-1st,sav-2nd",
];

/** Once the first shard has saved a job, its task is killed and put back into the queue, to start at once. */
const STORY = `
  out=$1
  shift
  "$@" --out "$out" --slurm --partition small --time 10 --wait >/dev/null &
  until ls "$out"/shard-1-of-4/jobs/*.json >/dev/null 2>&1; do sleep 0.02; kill -0 $! || exit 9; done
  scancel --full --signal=STOP 1_1
  scontrol requeue 1_1
  until scontrol update JobId=1_1 StartTime=now 2>/dev/null; do sleep 0.2; done
  wait $!
  status=$?
  scontrol show job 1_1
  exit $status`;

const hasSlurm = spawnSync("sh", ["-c", "command -v slurmctld munged ip && unshare --net --uts true"]).status === 0;

it("four shards through Slurm, one of them requeued, equal the local run", ({ skip }) => {
  // CI installs Slurm, so there its absence is a failure.
  skip(!hasSlurm && !process.env.CI, "It needs slurm-wlm, munge, iproute2 and the right to unshare the network.");
  const [cluster, out] = [mkdtempSync(join(tmpdir(), "slurm-")), join(scratchFolder(), `it's "$HOME"`)];
  const command = ["bash", "-c", STORY, "story", out, process.execPath, "dist/scripts/cli.js", "run", ...SELECTION];
  const { status, stdout, stderr } = spawnSync("bash", ["tests/slurm-cluster.sh", cluster, ...command], {
    encoding: "utf8",
    timeout: 380_000,
  });
  rmSync(cluster, { recursive: true });
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/Restarts=1/);
  const merged = JSON.parse(readFileSync(join(out, "results.json"), "utf8"));
  expect(untimed(merged)).toEqual(untimed(documentOf(["run", ...SELECTION, "--out", scratchFolder()])));
});

it("a dry run prints the scripts, with the user's limits", () => {
  const flags = [
    "--slurm",
    "--dry-run",
    "--shards",
    "7",
    "--account",
    "gas",
    "--mem",
    "2G",
    "--sbatch=--comment=two words",
  ];
  const { status, stdout } = kinbench("run", ...SELECTION, ...flags, "--out", scratchFolder());
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /#SBATCH --array=1-7\n.*#SBATCH --account=gas\n#SBATCH --mem=2G\n#SBATCH --comment="two words"\n.* merge /s,
  );
  expect(kinbench("run", "--slurm", "--dry-run", "--partition", "a\nb")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/on one line/),
  });
});
