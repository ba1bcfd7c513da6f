import type { Method } from "../../../core/contract/method.ts";
import { rosenbluthCollocation } from "./collocation.ts";
import { rosenbluthDifference } from "./difference.ts";

export const rosenbluthMethods: readonly Method[] = [rosenbluthCollocation, rosenbluthDifference];
