import os from "node:os";
import path from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    exclude: ["test/integration/**"],
    // Vitest would leave one of two cores idle.
    maxWorkers: os.availableParallelism(),
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // A folder that does not exist, so that no test sees a library that the developer has downloaded.
    env: { XDG_CACHE_HOME: path.join(import.meta.dirname, "test", "no-cache") },
  },
});
