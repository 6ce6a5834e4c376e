import os from "node:os";
import path from "node:path";
import { defineConfig } from "vitest/config";

/** One replaces modules, and the other must be the first to start tree-sitter. */
const ISOLATED = ["test/core/windows.test.js", "test/core/parser-memory.test.js"];

/** Those on random, damaged or huge input. `npm run test:slow` has them, so that `npm test` stays short. */
const SLOW = [
  "test/core/{every-request,failures,format-stability,git-ignore,half-typed,long-chains,parsing}.test.js",
  "test/*/{growth,limits,recovery}.test.js",
];

export default defineConfig({
  test: {
    projects: [
      // Test files share their modules, since loading and warming up the parsers takes longer than most of them do.
      {
        extends: true,
        test: {
          name: "shared",
          include: ["test/**/*.test.js"],
          exclude: ["test/integration/**", ...ISOLATED, ...SLOW],
          isolate: false,
        },
      },
      { extends: true, test: { name: "slow", include: SLOW, isolate: false } },
      { extends: true, test: { name: "isolated", include: ISOLATED } },
    ],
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
