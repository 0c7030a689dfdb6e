import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

export const BIN = resolve(import.meta.dirname, '../../dist/server/cli/main.js');

type Env = Record<string, string>;

/** Runs the built command to its end. */
export async function topside(
  args: string[],
  { input = '', env = {} }: { input?: string | Buffer; env?: Env } = {},
) {
  const child = spawn(process.execPath, [BIN, ...args], { env: { ...process.env, ...env } });
  let [stdout, stderr] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  child.stdin.on('error', () => {}).end(input);
  const [code] = await once(child, 'close');
  return { code: code as number, stdout, stderr };
}

/**
 * Starts `topside serve`, on a free loopback port unless `args` names one. `url` has no final slash.
 * `fileBlocks` limits each file that it writes to that many times 512 bytes.
 */
export async function serve(args: string[], env: Env = {}, fileBlocks?: number) {
  const limit = fileBlocks ? ['sh', '-c', `ulimit -f ${fileBlocks}; exec "$@"`, 'sh'] : [];
  const [program, ...rest] = [...limit, process.execPath, BIN, 'serve', '--port', '0', ...args];
  const child = spawn(program, rest, { env: { ...process.env, ...env } });
  const closed = once(child, 'close');
  let log = '';
  child.stderr.setEncoding('utf8').on('data', (text) => (log = (log + text).slice(-100_000)));
  const port = await new Promise<string>((found, failed) => {
    child.stdout.setEncoding('utf8').on('data', (text) => {
      const match = /http:\/\/\S+:(\d+)/.exec(text);
      if (match) found(match[1]);
    });
    void closed.then(() => failed(new Error(`the server ended: ${log}`)));
  });
  return {
    url: `http://127.0.0.1:${port}`,
    pid: child.pid!,
    log: () => log,
    async stop() {
      child.kill('SIGTERM');
      return (await closed)[0] as number | null;
    },
  };
}
