import { expect, it } from "vitest";
import { setUp } from "../../driver/setup.ts";
import { evaluate } from "../../studies/evaluate.ts";
import { solve } from "../../studies/solve.ts";

const UNIT = { kind: "maxwellians", components: [{}] };
const BEAMS = {
  kind: "maxwellians",
  components: [
    { density: 0.6, velocity: [0.8, 0.2] },
    { density: 0.4, velocity: [-0.7, 0], temperature: 0.8 },
  ],
};
const gas = (quantum, dimension = 2) => ({ equation: "boltzmann", dimension, gamma: dimension - 2, quantum });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

it("a classical gas of Maxwell molecules has its density as its loss frequency, and a quantum gas has none", () => {
  const [classical, quantum] = [0, -1].map((q) =>
    setUp({ model: gas(q), initial: BEAMS, method: "quantum-fast", grid: { points: 32 } }, {}),
  );
  const frequency = classical.operator.representation.create();
  classical.operator.lossFrequency(classical.state, frequency);
  expect(frequency[16 * 32 + 16]).toBeCloseTo(1, 4);
  expect(quantum.operator.lossFrequency).toBeUndefined();
});

it("fermions above Pauli's bound run only when that is allowed", async () => {
  const input = { model: gas(-8), initial: UNIT, method: "quantum-fast", grid: { points: 32 }, time: { end: 0.1 } };
  await expect(solve(input)).rejects.toThrow(/1\.273 times Pauli's bound.*allowAbovePauliBound/);
  const allowed = await solve({ ...input, initial: { ...UNIT, allowAbovePauliBound: true } });
  expect(codesOf(allowed)).toContain("above-pauli-bound");
  expect(allowed.samples[0].quantum.aboveBound).toBeGreaterThan(0.01);
});

it("bosons beyond the threshold are told their condensed fraction, and a blow-up its time", async () => {
  const method = { id: "quantum-fast", directions: 6 };
  const input = {
    model: gas((1.05 * 4.817551) ** 3, 3),
    initial: UNIT,
    method,
    grid: { points: 12 },
    time: { end: 5000, step: 50 },
  };
  const { warnings, blowUp } = await solve(input);
  expect(warnings.find(({ code }) => code === "condensation").message).toContain("0.05687");
  expect(blowUp.time).toBeLessThan(5000);
});

it.each([
  [{ model: { ...gas(1), gamma: 1 } }, /kernel must separate/],
  [{ model: gas(100, 3), initial: { kind: "equilibrium" } }, /condensed fraction of 0\.589/],
  [{ method: { id: "quantum-fast", radialPoints: 7 } }, /radialPoints: 7 is odd/],
  [{ method: { id: "quantum-fast", disc: "printed" } }, /disc: it needs hard spheres/],
])("refuses %j", async (change, message) => {
  await expect(evaluate({ model: gas(1), initial: UNIT, method: "quantum-fast", ...change })).rejects.toThrow(message);
});

it.each([
  ["printed", 1],
  ["support", -1],
])("the %s frame follows the temperature of the limit", async (scaling, power) => {
  // So coarse a grid gains energy, which moves the frame.
  const method = { id: "nordheim-rescaled", cubicTerm: "fast", scaling };
  const { samples } = await solve({
    model: gas(-3),
    initial: BEAMS,
    method,
    grid: { points: 14 },
    time: { end: 2, step: 0.05 },
  });
  const [stretch, heating] = [({ diagnostics }) => diagnostics.omega, ({ quantum }) => quantum.temperature].map(
    (read) => Math.log(read(samples[1]) / read(samples[0])),
  );
  expect(Math.abs(heating)).toBeGreaterThan(1e-4);
  expect((2 * stretch) / heating).toBeCloseTo(power, 0);
});

it("a penalised step far beyond the explicit limit relaxes a gas in three dimensions", async () => {
  const model = { equation: "landau", dimension: 3, gamma: -3, constant: 1e4 };
  const initial = { kind: "maxwellians", components: [{ temperature: [1.3, 0.85, 0.85] }] };
  const { samples } = await solve({
    model,
    initial,
    method: "quantum-landau",
    grid: { points: 20 },
    time: { stepper: "penalised-1st", step: 0.1, end: 2 },
  });
  expect(samples[1].secondMoment[0][0] - samples[1].secondMoment[1][1]).toBeCloseTo(0, 2);
});
