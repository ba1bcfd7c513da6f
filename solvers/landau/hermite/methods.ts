import type { Method } from "../../../core/method.ts";

export const hermiteMethods: readonly Method[] = [];
