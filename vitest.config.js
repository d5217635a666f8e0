import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    maxWorkers: 2,
    setupFiles: ["test/helpers/setup.js"],
    // Only a guard against a hang: speed is the benchmark's business.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000 } },
    // Tests import the built library as #lib. Node loads it itself, since through Vitest it runs several times slower.
    server: { deps: { external: [/\/dist\//] } },
  },
});
