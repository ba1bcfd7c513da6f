/** A run through a real Slurm. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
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

/** Runs a shell script beside a new cluster. Its arguments are the output folder, and the words of `kinbench run`. */
function onCluster(skip, story, out, words) {
  // CI installs Slurm, so there its absence is a failure.
  skip(!hasSlurm && !process.env.CI, "It needs slurm-wlm, munge, iproute2 and the right to unshare the network.");
  const cluster = mkdtempSync(join(tmpdir(), "slurm-"));
  const command = ["bash", "-c", story, "story", out, process.execPath, "dist/scripts/cli.js", "run", ...words];
  const outcome = spawnSync("bash", ["tests/slurm-cluster.sh", cluster, ...command], {
    encoding: "utf8",
    timeout: 380_000,
  });
  rmSync(cluster, { recursive: true });
  return outcome;
}

it("four shards through Slurm, one of them requeued, equal the local run", ({ skip }) => {
  const out = join(scratchFolder(), `it's "$HOME" 100%j`);
  const { status, stdout, stderr } = onCluster(skip, STORY, out, SELECTION);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/Restarts=1/);
  const merged = JSON.parse(readFileSync(join(out, "results.json"), "utf8"));
  expect(untimed(merged)).toEqual(untimed(documentOf(["run", ...SELECTION, "--out", scratchFolder()])));
});

/** A run that passes, one whose shards are cancelled, and one whose merge is cancelled too. Each says how it ended. */
const CANCELLATIONS = `
  out=$1
  shift
  run=("$@" --out "$out" --slurm --partition small --wait)
  "\${run[@]}" --shards 2 --mem 1G --workers 64 --sbatch=--exclusive --sbatch=--array=1-2%1 >/dev/null
  echo "first: $? $(ls "$out/slurm" | xargs)"
  scontrol show job --oneliner | grep kinbench-merge | grep -o "ArrayTaskId\\|NumCPUs=[0-9]*\\|OverSubscribe=[A-Z]*" | xargs
  pending() { until [ -n "$(squeue --noheader --name=kinbench-merge)" ]; do sleep 0.1; kill -0 $! || exit 9; done; }

  scontrol update PartitionName=small State=DOWN
  "\${run[@]}" --shards 2 >/dev/null &
  pending
  scancel --name=kinbench-shard
  scontrol update PartitionName=small State=UP
  wait $!
  echo "second: $?"

  scontrol update PartitionName=small State=DOWN
  "\${run[@]}" --shards 3 &
  pending
  scancel --partition=small
  wait $!
  echo "third: $?"`;

it("takes the verdict from the fresh merge alone, and gives that job one core", ({ skip }) => {
  const out = join(scratchFolder(), "back\\slash %a");
  const { stdout, stderr } = onCluster(skip, CANCELLATIONS, out, ["convergence", "--method", "euler,heun"]);
  expect(stdout, stderr).toMatch(
    /^first: 0 merge.log merge.sh shards.log shards.sh\nNumCPUs=1 OverSubscribe=OK\nsecond: 3\n.*left no results.*third: 3\n$/s,
  );
  expect(readdirSync(out)).toEqual([".kinbench-files", "results.previous.json", "slurm"]);
  expect(JSON.parse(readFileSync(join(out, "results.previous.json"), "utf8")).warnings).toEqual([
    { code: "fewer-workers", message: expect.stringMatching(/^1 GiB .* only 1 of the 64 workers/) },
  ]);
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
