import type { Method } from "../../../core/method.ts";

export const entropicMethods: readonly Method[] = [];
