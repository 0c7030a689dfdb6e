import { Writable } from 'node:stream';
import { Client, FTPError } from 'basic-ftp';
import { SourceError } from '../../shared/errors.js';
import { hasProxy } from './proxy.js';
import { PassingError, quoted, requireWithinLimit, type Transfer } from './transfer.js';

const FILE_UNAVAILABLE = 550;

/** One anonymous login, kept from file to file and opened again after a fault. */
export class FtpSession {
  private client?: Client;
  private host?: string;

  /** The file, or undefined where the server has none. */
  get(url: URL, transfer: Transfer): Promise<Buffer | undefined> {
    return this.run(url, transfer, async (client, path) => {
      const chunks: Buffer[] = [];
      let size = 0;
      const write = (chunk: Buffer, _encoding: string, done: (error?: Error) => void): void => {
        try {
          requireWithinLimit((size += chunk.length));
        } catch (error) {
          return done(error as Error);
        }
        chunks.push(chunk);
        transfer.onBytes(size);
        done();
      };
      await client.downloadTo(new Writable({ write }), path).catch((error: unknown) => {
        requireWithinLimit(size);
        throw error;
      });
      return Buffer.concat(chunks);
    });
  }

  /** The names in a folder, or undefined where there is no such folder. */
  list(url: URL, transfer: Transfer): Promise<string[] | undefined> {
    return this.run(url, transfer, async (client, path) => (await client.list(path)).map(({ name }) => name));
  }

  close(): void {
    this.client?.close();
  }

  private async run<T>(
    url: URL,
    { signal, timeout }: Transfer,
    task: (client: Client, path: string) => Promise<T>,
  ): Promise<T | undefined> {
    const cancel = (): void => this.close();
    signal.addEventListener('abort', cancel);
    let loggedIn = false;
    try {
      if (!this.client || this.client.closed || this.host !== url.host) {
        this.close();
        // A server behind NAT names a private address for transfers; only the one we called is used.
        this.client = new Client(timeout, { allowSeparateTransferHost: false });
        this.host = url.host;
        await this.client.access({
          host: url.hostname.replace(/^\[|\]$/g, ''),
          port: Number(url.port || 21),
        });
      }
      loggedIn = true;
      return await task(this.client, decodeURIComponent(url.pathname));
    } catch (error) {
      if (loggedIn && error instanceof FTPError && error.code === FILE_UNAVAILABLE) return undefined;
      this.close();
      signal.throwIfAborted();
      if (error instanceof SourceError) throw error;
      const words = quoted((error as Error).message);
      if (!(error instanceof FTPError)) {
        const hint = !loggedIn && hasProxy() ? ' (FTP does not go through the web proxy)' : '';
        throw new PassingError(`the connection failed: ${words}${hint}`);
      }
      // FTP's 4xx replies are the passing ones.
      throw error.code < 500 ? new PassingError(`FTP ${words}`) : new SourceError(`FTP ${words}`);
    } finally {
      signal.removeEventListener('abort', cancel);
    }
  }
}
