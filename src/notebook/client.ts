import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Dealer, Subscriber } from 'zeromq';
import { kernelArguments } from './kernel-spec';
import { decode, encode, type WireMessage } from './wire';

const HOST = '127.0.0.1';
const CHANNELS = ['shell', 'iopub', 'stdin', 'control', 'hb'];
const START_ATTEMPTS = 3;
/** By default zeromq would look for the starting kernel only every 100 ms. */
const SOCKET_OPTIONS = { linger: 0, reconnectInterval: 10 };

/** A reply, and all the messages that the kernel published for the same request. */
export interface Exchange {
  reply: Record<string, unknown>;
  published: WireMessage[];
}

interface Pending extends Partial<Exchange> {
  published: WireMessage[];
  isIdle?: boolean;
  resolve(exchange: Exchange): void;
}

export type KernelOptions = Pick<SpawnOptions, 'env' | 'signal'>;

export class KernelDied extends Error {}

async function freePorts(): Promise<number[]> {
  const servers = CHANNELS.map(() => createServer().listen(0, HOST));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** A small Jupyter client for a kernel of its own, so that notebooks run without Python. */
export class KernelClient {
  private readonly shell = new Dealer({ ...SOCKET_OPTIONS, sendTimeout: 0 });
  private readonly iopub = new Subscriber({ ...SOCKET_OPTIONS, receiveHighWaterMark: 0 });
  private readonly pending = new Map<string, Pending>();
  private readonly died: Promise<never>;
  private onWelcome: () => void = () => undefined;
  /** Messages that the kernel publishes before it has our subscription are lost, so the first request waits for this. */
  private readonly welcomed = new Promise<void>((resolve) => (this.onWelcome = resolve));

  private constructor(
    private readonly kernel: ChildProcess,
    private readonly key: string,
    [shellPort, iopubPort]: number[],
  ) {
    let complaints = '';
    kernel.stderr?.on('data', (text: Buffer) => (complaints = (complaints + text.toString()).slice(-2000)));
    this.died = once(kernel, 'close').then(([code, signal]) => {
      const cause = String(signal ?? `exit code ${code}`);
      throw new KernelDied(`the kernel stopped (${cause}) ${complaints}`.trim());
    });
    this.died.catch(() => undefined);
    this.shell.connect(`tcp://${HOST}:${shellPort}`);
    this.iopub.connect(`tcp://${HOST}:${iopubPort}`);
    this.iopub.subscribe();
    // A socket fails only when it is closed.
    for (const socket of [this.shell, this.iopub]) this.listen(socket).catch(() => undefined);
  }

  /** Starts a kernel in `folder`. Aborting `signal` kills it. */
  static async start(folder: string, options: KernelOptions = {}): Promise<KernelClient> {
    for (let attempt = 1; ; attempt++) {
      const scratch = await mkdtemp(join(tmpdir(), 'intrinsic-time-'));
      const [ports, key, file] = [await freePorts(), randomUUID(), join(scratch, 'connection.json')];
      const channels = Object.fromEntries(CHANNELS.map((channel, i) => [`${channel}_port`, ports[i]]));
      const connection = { ...channels, ip: HOST, transport: 'tcp', signature_scheme: 'hmac-sha256', key };
      await writeFile(file, JSON.stringify(connection));
      const kernel = spawn(process.execPath, kernelArguments(file), {
        cwd: folder,
        env: { ...process.env, ...options.env },
        stdio: ['ignore', 'ignore', 'pipe'],
        signal: options.signal,
      });
      const client = new KernelClient(kernel, key, ports);
      try {
        await Promise.race([client.welcomed, client.died]);
        return client;
      } catch (error) {
        await client.stop();
        // Another program may have taken a port after we found it free and before the kernel bound it.
        if (attempt === START_ATTEMPTS || !(error instanceof KernelDied)) throw error;
      } finally {
        await rm(scratch, { recursive: true, force: true });
      }
    }
  }

  async request(type: string, content: object): Promise<Exchange> {
    const { id, frames } = encode(this.key, type, content);
    const exchange = new Promise<Exchange>((resolve) => this.pending.set(id, { published: [], resolve }));
    await this.shell.send(frames);
    return Promise.race([exchange, this.died]);
  }

  execute(code: string): Promise<Exchange> {
    return this.request('execute_request', { code });
  }

  interrupt(): void {
    this.kernel.kill('SIGINT');
  }

  async stop(): Promise<void> {
    this.kernel.kill('SIGKILL');
    this.shell.close();
    this.iopub.close();
    await this.died.catch(() => undefined);
  }

  private async listen(socket: Dealer | Subscriber): Promise<void> {
    for await (const frames of socket) {
      const message = decode(frames, this.key);
      if (message.header.msg_type === 'iopub_welcome') this.onWelcome();
      const id = message.parent.msg_id ?? '';
      const waiting = this.pending.get(id);
      if (!waiting) continue;
      if (socket === this.shell) waiting.reply = message.content;
      else if (message.content.execution_state === 'idle') waiting.isIdle = true;
      else waiting.published.push(message);
      if (!waiting.reply || !waiting.isIdle) continue;
      this.pending.delete(id);
      waiting.resolve({ reply: waiting.reply, published: waiting.published });
    }
  }
}
