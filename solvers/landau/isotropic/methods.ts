import type { Method } from "../../../core/method.ts";

export const isotropicMethods: readonly Method[] = [];
