import { defineConfig } from "vitest/config";

// The limit only catches a hang; no test asserts a time.
export default defineConfig({ test: { maxWorkers: "100%", testTimeout: 180_000, hookTimeout: 180_000 } });
