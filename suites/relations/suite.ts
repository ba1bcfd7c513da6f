/** Exact relations and small closed forms. They are cheap and sharp, so every tier runs the same ones. */
import type { Tier } from "../../core/formats/types.generated.ts";
import { type Job, notRun, type Scope, type Suite, selected } from "../suite.ts";
import { drawRelations } from "./draws.ts";
import { flowLawRelations } from "./flow-laws.ts";
import { fluidRelations } from "./fluids.ts";
import { initialRelations } from "./initial-data.ts";
import { latticePartRelations } from "./lattice-parts.ts";
import { latticeRelations } from "./lattices.ts";
import { meshGeometryRelations } from "./mesh-geometry.ts";
import { meshRelations } from "./meshes.ts";
import { methodRelations } from "./methods.ts";
import { momentLawRelations } from "./moment-laws.ts";
import { particleRelations } from "./particles.ts";
import { projectionRelations } from "./projections.ts";
import { quantityRelations } from "./quantities.ts";
import { quantumRelations } from "./quantum.ts";
import { rateRelations } from "./rates.ts";
import type { Relation } from "./relation.ts";
import { schemeRelations } from "./schemes/all.ts";
import { shockRelations } from "./shocks.ts";
import { slabRelations } from "./slabs.ts";
import { studyRelations } from "./studies.ts";
import { wallRelations } from "./walls.ts";

/** A new file of relations needs only its entry here. */
const SOURCES: readonly ((scope: Scope) => readonly Relation[])[] = [
  methodRelations,
  fluidRelations,
  initialRelations,
  latticeRelations,
  latticePartRelations,
  projectionRelations,
  drawRelations,
  meshRelations,
  meshGeometryRelations,
  particleRelations,
  quantumRelations,
  momentLawRelations,
  flowLawRelations,
  rateRelations,
  studyRelations,
  quantityRelations,
  shockRelations,
  slabRelations,
  wallRelations,
  schemeRelations,
];

/** Only a plug-in whose smallest size is costly takes longer. */
const LONGEST_SECONDS: Record<Tier, number> = { quick: 10, standard: 60, full: 600 };

export const suite: Suite = {
  plan(scope) {
    const idsOf = (items: readonly { id: string }[]): Set<string> => new Set(items.map(({ id }) => id));
    const [known, chosen] = [idsOf(selected(scope.registry)), idsOf(selected(scope))];
    // The shared code is no method's own, so it is left out when methods are named.
    const isSelected = ({ subject }: Relation): boolean =>
      known.has(subject) ? chosen.has(subject) : chosen.size === known.size;
    return SOURCES.flatMap((source) => source(scope))
      .filter(isSelected)
      .map((relation) => jobOf(relation, scope));
  },
};

function jobOf({ id, subject, setting, seconds = 0.1, check }: Relation, scope: Scope): Job {
  const about = { id: `relations/${id}`, subject, setting };
  return seconds > LONGEST_SECONDS[scope.tier]
    ? notRun(about, seconds)
    : { ...about, seconds, run: async () => ({ measurements: await check(scope) }) };
}
