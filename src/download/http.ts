import { unescape } from 'node:querystring';
import { setTimeout as sleep } from 'node:timers/promises';
import { fetch, type Response } from 'undici';
import { codeOf, InputError, messageOf } from '../support/errors';
import { mention } from '../support/mention';
import { quoted } from '../support/words';
import { routeTo } from './proxy';

/** What all requests of one download share. */
export interface Connection {
  signal?: AbortSignal;
  /** The header for a mirror that has a password. */
  authorization?: string;
  /** The wait before the second attempt; it doubles for each one after. */
  firstDelayMs?: number;
  onRetry?: (message: string) => void;
}

const ATTEMPTS = 7;
const FIRST_DELAY_MS = 500;
const SILENCE_MS = 60_000;
/** A server's Retry-After can ask for days. */
const LONGEST_WAIT_MS = 60_000;

class Refused extends Error {
  constructor(
    status: number,
    readonly waitMs: number,
  ) {
    super(`HTTP ${status}`);
  }
}

function retryAfterMs(response: Response): number {
  const header = response.headers.get('retry-after') ?? '';
  return (/^\d+(\.\d+)?$/.test(header) ? 1000 * Number(header) : Date.parse(header) - Date.now()) || 0;
}

function rootCause(error: unknown): unknown {
  return error instanceof Error && error.cause ? rootCause(error.cause) : error;
}

/** Advice for a failure that another attempt would not fix. */
function remedyFor(cause: unknown): string | undefined {
  if (/^Proxy .*\(40[137]\)/.test(messageOf(cause)))
    return 'The proxy refused. If it wants a password, give it as http://user:password@host:port.';
  if (/CERT|UNABLE_TO_VERIFY/.test(codeOf(cause) ?? ''))
    return "If your network signs its own certificates, name its authority's file in NODE_EXTRA_CA_CERTS.";
  return undefined;
}

/**
 * Makes a request and passes the response to `use`. After a network failure, a cut body, a 429 or a 5xx, it waits and
 * tries again. `use` must call `alive` as data arrive, because a minute without data counts as a failure.
 */
export async function withRetries<T>(
  url: string,
  init: () => { method?: string; headers?: Record<string, string> },
  use: (response: Response, alive: () => void) => Promise<T>,
  { signal, authorization, firstDelayMs = FIRST_DELAY_MS, onRetry }: Connection,
): Promise<T> {
  const { dispatcher, via } = routeTo(url);
  for (let attempt = 1; ; attempt++) {
    const stop = new AbortController();
    const silence = setTimeout(() => stop.abort(new Error('no answer for a minute')), SILENCE_MS);
    let failure: unknown;
    try {
      const { method, headers } = init();
      const response = await fetch(url, {
        method,
        headers: { ...headers, ...(authorization && { authorization }) },
        dispatcher,
        signal: signal ? AbortSignal.any([signal, stop.signal]) : stop.signal,
      });
      const { status } = response;
      if (status === 429 || status === 408 || (status >= 500 && status !== 501))
        throw new Refused(status, retryAfterMs(response));
      return await use(response, () => silence.refresh());
    } catch (error) {
      failure = error;
    } finally {
      clearTimeout(silence);
      stop.abort();
    }
    signal?.throwIfAborted();
    // A disk error has a system code. A network error has its code only in its cause.
    if (failure instanceof InputError || /^E[A-Z]+$/.test(codeOf(failure) ?? '')) throw failure;
    const root = rootCause(failure);
    // If all addresses of a host refuse, the error has a code but no message.
    const cause = `${messageOf(root) || codeOf(root)}${via ? `, through ${via}` : ''}`;
    const remedy = remedyFor(root);
    if (remedy) throw new InputError(`${url} failed (${cause}). ${remedy}`);
    if (attempt === ATTEMPTS) {
      throw new InputError(
        `${url} failed ${ATTEMPTS} times (${cause}). Check the connection and run the command again: it resumes where it stopped.`,
      );
    }
    const askedMs = failure instanceof Refused ? Math.min(failure.waitMs, LONGEST_WAIT_MS) : 0;
    const waitMs = Math.max(firstDelayMs * 2 ** (attempt - 1), askedMs);
    onRetry?.(`${url}: ${cause}; trying again in ${(waitMs / 1000).toFixed(1)} s.`);
    await sleep(waitMs, undefined, { signal });
  }
}

/** Takes the user and password out of a mirror's address, so that no message or manifest can hold them. */
export function splitBaseUrl(text: string): { baseUrl: string; authorization?: string } {
  if (!/^https?:\/\//.test(text) || !URL.canParse(text)) {
    const shown = quoted(text.replace(/^(\w+:\/\/)?.*@/s, '$1…@'));
    throw new InputError(
      `${mention('baseUrl')} must be an address that starts with https:// or http://, but is ${shown}.${text.includes('@') ? ' In a password, write / as %2F, ? as %3F and # as %23.' : ''}`,
    );
  }
  const url = new URL(text);
  const credentials = unescape(`${url.username}:${url.password}`);
  url.username = url.password = '';
  const authorization =
    credentials === ':' ? undefined : `Basic ${Buffer.from(credentials).toString('base64')}`;
  return { baseUrl: url.href.replace(/\/+$/, ''), authorization };
}

export function refuse(url: string, { status }: Response): never {
  const { via } = routeTo(url);
  throw new InputError(
    `${url} was refused (HTTP ${status}${via ? `, through ${via}` : ''}). Check ${mention('baseUrl')}, and ${status === 401 ? 'the user and password in it' : 'whether the host is open to your region'}.`,
  );
}
