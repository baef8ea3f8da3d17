import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    reporters: ['default', './test/support/skip-reporter.js'],
    // Generous, because real models and software rendering are slow on small machines. No test asserts a time.
    testTimeout: 120_000,
    hookTimeout: 240_000,
  },
});
