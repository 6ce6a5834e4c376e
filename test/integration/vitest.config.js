import { defineConfig } from "vitest/config";
import unit from "../../vitest.config.js";

export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ["*.test.js"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Vitest would leave one of two cores idle, and these tests mostly wait for other programs.
    maxWorkers: 2,
    env: { XDG_CACHE_HOME: unit.test.env.XDG_CACHE_HOME },
  },
});
