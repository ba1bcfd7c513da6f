import type { Method } from "../../../core/method.ts";

export const inelasticMethods: readonly Method[] = [];
