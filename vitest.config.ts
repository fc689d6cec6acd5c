import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    globalSetup: ['test/support/scratch.ts'],
    setupFiles: ['test/support/seed-properties.ts'],
    // By default one core is left idle, which on two cores is half of them.
    maxWorkers: Math.min(4, availableParallelism()),
    // Only to end a hung test: speed is measured by the benchmark.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
