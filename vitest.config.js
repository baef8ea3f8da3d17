import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    reporters: ['default', './test/support/skip-reporter.js'],
    // Files share a process, and with it the compiled product. So a helper registers no hooks when it is imported.
    isolate: false,
    // Twice as many as there are cores, since many tests only wait for a browser or a server.
    maxWorkers: Math.min(2 * availableParallelism(), 8),
    // Generous, because real models and software rendering are slow on small machines. No test asserts a time.
    testTimeout: 120_000,
    hookTimeout: 240_000,
  },
});
