// Reads the proxy variables as curl does, because Node's own fetch ignores them. undici's EnvHttpProxyAgent is not used:
// it prints a warning, does not apply NO_PROXY to subdomains or to ::1, and does not say which route a request took.
import { Agent, ProxyAgent, type Dispatcher } from 'undici';
import { InputError } from '../support/errors';

export interface Route {
  dispatcher: Dispatcher;
  /** Names the proxy in a message. It never holds the proxy's password. */
  via?: string;
}

const dispatchers = new Map<string | undefined, Dispatcher>();

function setting(name: string): { name: string; value: string } | undefined {
  return [name.toLowerCase(), name]
    .map((spelling) => ({ name: spelling, value: process.env[spelling]?.trim() ?? '' }))
    .find(({ value }) => value !== '');
}

/** An entry of NO_PROXY is `*`, or a host with or without a port; it covers the host's subdomains too. */
export function isExempt({ hostname, port, protocol }: URL, noProxy: string): boolean {
  const host = hostname.replace(/[[\]]/g, '');
  const names = [host, `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`, hostname];
  return noProxy
    .toLowerCase()
    .split(/[\s,]+/)
    .map((entry) => entry.replace(/^\*?\./, ''))
    .some(
      (entry) => entry === '*' || (entry !== '' && names.some((name) => `.${name}`.endsWith(`.${entry}`))),
    );
}

function proxyFor(url: URL): { name: string; address: URL } | undefined {
  const proxy = setting(url.protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY');
  if (!proxy || isExempt(url, setting('NO_PROXY')?.value ?? '')) return undefined;
  const address = proxy.value.includes('://') ? proxy.value : `http://${proxy.value}`;
  if (!/^https?:/i.test(address) || !URL.canParse(address)) {
    throw new InputError(
      `${proxy.name} must be the address of an HTTP proxy, like http://proxy.example.org:3128. SOCKS is not supported.`,
    );
  }
  return { name: proxy.name, address: new URL(address) };
}

export function routeTo(url: string): Route {
  const proxy = proxyFor(new URL(url));
  const uri = proxy?.address.href;
  // Most proxies open tunnels only to port 443, so plain HTTP is requested without a tunnel.
  const dispatcher =
    dispatchers.get(uri) ?? (uri ? new ProxyAgent({ uri, proxyTunnel: false }) : new Agent());
  dispatchers.set(uri, dispatcher);
  return { dispatcher, via: proxy && `the proxy ${proxy.address.host} of ${proxy.name}` };
}
