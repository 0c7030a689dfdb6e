import { once } from 'node:events';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import { createInterface } from 'node:readline';

/** A reply line in place of the file, a connection that drops in mid-transfer, or no reply at all. */
type Fault = `${number} ${string}` | 'drop' | 'hang';

const portOf = (server: Server) => (server.address() as AddressInfo).port;

/** As much of RFC 959 as an anonymous, passive download needs, on loopback. It lists folders as IIS does. */
export async function ftpServer() {
  const files = new Map<string, Uint8Array>();
  /** By command line, such as `RETR /a/b`. Each is used once. */
  const faults = new Map<string, Fault[]>();
  const commands: string[] = [];
  const sockets = new Set<Socket>();
  const listeners = new Set<Server>();
  const track = (socket: Socket) => void sockets.add(socket.on('error', () => {}));

  function listing(folder: string) {
    const inside = [...files.keys()].filter((path) => path.startsWith(`${folder}/`));
    const lines = inside.map((path) => {
      const [name, ...deeper] = path.slice(folder.length + 1).split('/');
      return `02-14-16  03:10AM ${deeper.length ? '      <DIR>         ' : '              343191'} ${name}\r\n`;
    });
    return inside.length ? Buffer.from([...new Set(lines)].join('')) : undefined;
  }

  async function listen(onSocket: (socket: Socket) => void) {
    const server = createServer(onSocket).on('connection', track).listen(0, '127.0.0.1');
    listeners.add(server);
    await once(server, 'listening');
    return server;
  }

  const server = await listen((control) => {
    const say = (line: string) => control.write(`${line}\r\n`);
    let data: Promise<Socket>;
    say('220 Ready');
    const lines = createInterface({ input: control }).on('error', () => {});
    lines.on('line', async (line) => {
      commands.push(line);
      const [verb] = line.split(' ');
      const path = line.slice(line.indexOf('/'));
      const fault = faults.get(line)?.shift();
      if (fault === 'hang') return;
      if (fault && fault !== 'drop') return say(fault);
      if (verb === 'USER') return say('331 Send a password');
      if (verb === 'PASS') return say('230 Logged in');
      if (verb === 'TYPE') return say('200 OK');
      if (verb === 'EPSV') {
        const passive = await listen(() => passive.close());
        data = once(passive, 'connection').then(([socket]) => socket);
        return say(`229 Entering Extended Passive Mode (|||${portOf(passive)}|)`);
      }
      if (verb !== 'LIST' && verb !== 'RETR') return say('502 Not implemented');
      const socket = await data;
      const bytes = verb === 'LIST' ? listing(path) : files.get(path);
      if (!bytes) return say('550 The system cannot find the file specified.');
      say('150 Opening data connection');
      if (fault) socket.end(bytes.subarray(0, bytes.length >> 1), () => control.destroy());
      else socket.end(bytes, () => say('226 Transfer complete'));
    });
  });

  return {
    url: `ftp://127.0.0.1:${portOf(server)}`,
    files,
    faults,
    commands,
    stop() {
      for (const socket of sockets) socket.destroy();
      for (const listener of listeners) listener.close();
    },
  };
}
