/** What a flow may have beyond equal cells and diffuse walls. A method's own transport refuses those that it does not name. */
import { InputError } from "../../errors.ts";
import type { Flow, FlowFeature, Transport } from "./flow.ts";

const FEATURES: Record<FlowFeature, [field: string, isPresent: (flow: Flow) => boolean]> = {
  accommodation: [
    "space.boundaries: an accommodation below 1",
    ({ boundaries }) => boundaries.some((end) => end.kind === "wall" && end.accommodation < 1),
  ],
  grading: [
    "space.grading: a slab of unequal cells",
    ({ geometry }) => geometry.kind === "slab" && geometry.widths.some((width) => width !== geometry.widths[0]),
  ],
  galerkin: ['space.scheme: "galerkin"', ({ scheme }) => scheme === "galerkin"],
  acceleration: ["model.acceleration: a body force", ({ acceleration }) => acceleration !== undefined],
  pressureGradient: ["space.gradients.pressure: this gradient", ({ gradients }) => Boolean(gradients?.pressure)],
  temperatureGradient: [
    "space.gradients.temperature: this gradient",
    ({ gradients }) => Boolean(gradients?.temperature),
  ],
};

export function requireHonoured(flow: Flow, honours: Transport["honours"] = [], methodId: string): void {
  for (const [feature, [field, isPresent]] of Object.entries(FEATURES)) {
    if (isPresent(flow) && !honours.includes(feature as FlowFeature)) {
      throw new InputError(
        `${field} is beyond the transport of ${methodId}. Leave it out, or take a kinetic method with a fixed grid.`,
      );
    }
  }
}
