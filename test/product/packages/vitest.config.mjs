import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/product/packages/*.test.ts'],
    globalSetup: ['test/support/ownCache.mjs'],
    maxWorkers: '100%',
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
