import type { Method } from "../../../core/method.ts";

export const axisymmetricMethods: readonly Method[] = [];
