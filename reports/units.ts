/** The units of what a case in SI reports. */
import type { Case } from "../core/formats/types.generated.ts";

/** By the first word of a column or of an axis, for d components of the velocity. */
function unitsIn(d: number): Readonly<Record<string, string>> {
  const ofF = `s^${d}/m^${d + 3}`.replace("^1/", "/");
  const speeds = ["velocity", "v", "vx", "vy", "vz"].map((name) => [name, "m/s"]);
  return {
    ...Object.fromEntries(speeds),
    time: "s",
    t: "s",
    position: "m",
    density: "m^-3",
    negativeMass: "m^-3",
    temperature: "K",
    T: "K",
    momentum: "kg/(m^2 s)",
    energy: "J/m^3",
    secondMoment: "Pa",
    pressure: "Pa",
    stress: "Pa",
    heatFlux: "W/m^2",
    heat: "W/m^2",
    thirdMoment: "W/m^2",
    fourthMoment: "kg m/s^4",
    f: ofF,
    minimum: ofF,
    Q: `${ofF} per s`,
  };
}

/** The loads on walls and the flow rates, by the ends of their names. */
const OF_FLOWS: readonly (readonly [RegExp, string])[] = [
  [/Force[XYZ]$/, "Pa"],
  [/Power$/, "W/m^2"],
  [/massFlow[XYZ]$/, "kg/(m s)"],
  [/heatFlow[XYZ]$/, "W/m"],
];

/** Adds its unit in brackets to the name of a quantity. */
export type Labeller = (name: string) => string;

export function labellerOf({ units, model }: Pick<Case, "units" | "model">): Labeller {
  const known = units === "si" ? unitsIn(model.dimension) : {};
  return (name) => {
    const word = name.replace(/^quantum /, "").split(/[ (]/)[0];
    const unit = Object.hasOwn(known, word)
      ? known[word]
      : units === "si" && OF_FLOWS.find(([end]) => end.test(name))?.[1];
    return unit && !name.endsWith("(eV)") ? `${name} (${unit})` : name;
  };
}
