import type { Logger } from 'pino';
import type { Service } from './service.js';

/** Polls the providers now, and again each time `every` ms have passed since a round ended. Gives the way to stop. */
export function followSources(service: Service, every: number, log: Logger): () => void {
  const credited = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;

  async function round(): Promise<void> {
    try {
      for (const { source, ok, error, terms, files } of await service.poll()) {
        if (!credited.has(source)) log.info({ source, terms }, 'terms of use');
        credited.add(source);
        const stored = files.reduce((sum, file) => sum + file.stored + file.replaced, 0);
        if (ok) log.info({ source, stored }, 'polled');
        else log.warn({ source, stored, error }, 'poll failed');
      }
    } catch (err) {
      if (!stopped) log.error({ err }, 'poll failed');
    }
    if (!stopped) timer = setTimeout(round, every);
  }

  void round();
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}
