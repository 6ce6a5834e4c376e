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
    env: {
      // A folder that does not exist, so that no test sees a library that the developer has downloaded.
      XDG_CACHE_HOME: path.join(import.meta.dirname, "test", "no-cache"),
      // No test uses the network, and reading certificates takes Node longer than all the rest of its start.
      NODE_EXTRA_CA_CERTS: "",
    },
  },
});
