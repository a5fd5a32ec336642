import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** By their names, so that the slowest, `gitUrl`, starts first. */
class InOrder extends BaseSequencer {
  async sort(files) {
    return files.toSorted((first, second) => first.moduleId.localeCompare(second.moduleId));
  }
}

export default defineConfig({
  test: {
    include: ['test/product/packages/*.test.ts'],
    globalSetup: ['test/support/ownCache.mjs'],
    maxWorkers: '100%',
    sequence: { sequencer: InOrder },
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
