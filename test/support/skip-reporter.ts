import type { Reporter, TestModule, Vitest } from 'vitest/node';

/** Names the tests that were skipped. With TOPSIDE_NO_SKIP, any of them fails the run. */
export class SkipReporter implements Reporter {
  private filtered = false;

  onInit({ config }: Vitest) {
    this.filtered = Boolean(config.testNamePattern);
  }

  onTestRunEnd(modules: readonly TestModule[]) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    if (this.filtered || skipped.length === 0) return;
    console.warn('Skipped:');
    for (const test of skipped) console.warn(`  ${test.module.relativeModuleId} > ${test.fullName}`);
    if (process.env.TOPSIDE_NO_SKIP) process.exitCode = 1;
  }
}
