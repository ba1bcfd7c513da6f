import type { Method } from "../../../core/method.ts";

export const rosenbluthMethods: readonly Method[] = [];
