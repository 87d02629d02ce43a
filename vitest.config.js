import { defaultExclude, defineConfig } from 'vitest/config';

/** These run whole searches, many times over. */
const SEARCHES = 'packages/islands/src/engine/planning/**/*.test.ts';

const project = (name, include, exclude = []) => ({
  extends: true,
  test: { name, include: [include], exclude: [...defaultExclude, ...exclude] },
});

export default defineConfig({
  test: {
    projects: [
      // `npm run test:unit`: quick, and needs no build.
      project('unit', 'packages/*/src/**/*.test.ts', [SEARCHES]),
      project('searches', SEARCHES),
      project('end-to-end', 'test/**/*.test.ts'),
    ],
    setupFiles: ['test/support/seed-properties.ts'],
    // Only a guard against hangs: no test asserts on speed.
    testTimeout: 120_000,
    hookTimeout: 240_000,
    // One more than two cores: many tests only wait, for a timeout, a download or Redis.
    maxWorkers: 3,
  },
});
