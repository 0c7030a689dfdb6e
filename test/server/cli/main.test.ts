import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { BIN, topside } from '../../support/cli.js';

it('is executable after a build, as npx needs it to be', () => {
  expect(execFileSync(BIN, ['--version'], { encoding: 'utf8' })).toMatch(/^\d+\.\d+\.\d+\n$/);
});

it('lists its commands under --help', async () => {
  const { code, stdout } = await topside(['--help']);
  expect(code).toBe(0);
  for (const name of 'serve import dump reconstruct export tec fetch validate uth'.split(' ')) {
    expect(stdout).toMatch(new RegExp(`^  ${name} `, 'm'));
  }
});

it('names a command that it does not have, and fails', async () => {
  expect(await topside(['improt'])).toMatchObject({ code: 1, stderr: expect.stringContaining('improt') });
});
