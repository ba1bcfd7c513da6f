/** What the starters' adapters hand to a user's own code. verify.test.ts has their verdicts. */
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { decodeNpy, encodeNpy } from "../core/formats/arrays/npy.ts";
import { init } from "../studies/starters.ts";
import { scratchFolder } from "./scratch.ts";

const REQUEST = {
  format: 1,
  model: {
    equation: "boltzmann",
    species: [
      { name: 'a "gamma": 7, }] \\', mass: 1 },
      { name: "b", mass: 4e-7 },
    ],
    dimension: 2,
    gammaStar: 9,
    gamma: -0.5,
    angular: "1 + cos(theta)",
  },
  grid: { points: [3, 2], halfWidth: 5, centre: [0, 0.25] },
  input: "in put.npy",
  output: "out put.npy",
};

/** Each gives Q(ix, iy) = f(ix, iy) + 100 ix, with ix from 0, and prints some fields. */
const PROBES = {
  c: {
    "collide.c": `#include <stdio.h>
#include "request.h"
void prepare(void) {
  fprintf(stderr, "%s|%g|%g|%g|%g|%g", request_text("model.angular", ""), request_number("model.gamma", 0),
    request_number("model.species.1.mass", 0), request_number("grid.centre.1", 0),
    request_number("grid.halfWidth.1", 0), request_number("model.mass", 3));
}
void collide(const double *f, double *q) { for (int m = 0; m < 6; m++) q[m] = f[m] + 100 * (m / 2); }`,
  },
  fortran: {
    "collide.f90": `module collisions
use requests
contains
subroutine prepare()
  double precision :: x(5)
  character(len=:), allocatable :: angular
  angular = request_text("model.angular", "")
  x = [request_number("model.gamma", 0d0), request_number("model.species.1.mass", 0d0), &
    request_number("grid.centre.1", 0d0), request_number("grid.halfWidth.1", 0d0), request_number("model.mass", 3d0)]
  write (0, "(a, 5('|', es12.5))") angular, x
end subroutine
subroutine collide(f, q)
  double precision :: f(:, :), q(:, :)
  q = f + spread([0, 100, 200], 2, 2)
end subroutine
end module`,
  },
  matlab: {
    "prepare.m": `function w = prepare(m, g)
w = 0; fprintf(2, '%s|%g|%g|%g|%g|3', m.angular, m.gamma, m.species(2).mass, g.centre(2), g.halfWidth);`,
    "collide.m": "function q = collide(f, w)\nq = f + [0; 100; 200];",
  },
  julia: {
    "collide.jl": `prepare(m, g) = join(stderr, Any[m["angular"], m["gamma"], m["species"][2]["mass"], g["centre"][2], g["halfWidth"], 3], "|")
collide(f, _) = f .+ [0, 100, 200]`,
  },
};

it.for(Object.keys(PROBES))("the %s adapter gives the whole model, and keeps the axes apart", (kind, { skip }) => {
  const cwd = scratchFolder();
  init(kind, cwd);
  const { build, command, keepAlive } = parse(readFileSync(join(cwd, "solver.yaml"), "utf8"));
  const run = ([program, ...words], input = "") => spawnSync(program, words, { cwd, input, encoding: "utf8" });
  const [tool] = build ?? command;
  skip(run([tool, "--version"]).status !== 0 && !process.env.CI, `There is no ${tool}.`);
  for (const [name, source] of Object.entries(PROBES[kind])) {
    writeFileSync(join(cwd, name), `${source}\n`);
  }
  expect(build && run(build).stderr).toBeFalsy();
  mkdirSync(join(cwd, "elsewhere"));
  const [request, values] = [join("elsewhere", "request.json"), Float64Array.from({ length: 12 }, (_, i) => i)];
  writeFileSync(join(cwd, request), JSON.stringify(REQUEST));
  writeFileSync(join(cwd, "elsewhere", REQUEST.input), encodeNpy({ shape: [2, 3, 2], values }));

  const { status, stderr } = keepAlive ? run(command, `${request}\n`) : run([...command, request]);
  expect(status, stderr).toBe(0);
  const [angular, ...numbers] = stderr.split("|");
  expect([angular, ...numbers.map(Number.parseFloat)]).toEqual(["1 + cos(theta)", -0.5, 4e-7, 0.25, 5, 3]);
  const answer = decodeNpy(readFileSync(join(cwd, "elsewhere", REQUEST.output)));
  expect([...answer.values]).toEqual([0, 1, 102, 103, 204, 205, 6, 7, 108, 109, 210, 211]);
});

it.each([
  ["python", "verify", "solver.yaml"],
  ["case", "solve", "case.yaml"],
])("init %s prints a command that names the file in its folder", (kind, command, name) => {
  const folder = join(scratchFolder(), "my solver");
  expect(init(kind, folder).next).toContain(`${command} '${join(folder, name)}'`);
});
