import type { Method } from "../../../core/method.ts";

export const discreteVelocityMethods: readonly Method[] = [];
