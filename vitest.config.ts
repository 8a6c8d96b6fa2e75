import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{libs,services}/*/test/**/*.test.ts", "e2e/test/**/*.test.ts"],
    globalSetup: ["e2e/support/shared-servers.ts"],
    setupFiles: ["scripts/seed-property-tests.ts"],
    // Node runs the sources itself, as it does in production.
    experimental: { viteModuleRunner: false, nodeLoader: false },
    maxWorkers: 2,
    // Only guards against a hang: no test asserts on speed.
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
