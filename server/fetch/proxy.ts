// Which proxy the environment names for an address, by curl's rules. undici's own reading of these variables
// prints a warning, wants a scheme, and does not let `example.org` in NO_PROXY stand for its subdomains.
import { ParameterError } from '../../shared/errors.js';

function setting(name: string): string {
  return (process.env[name.toLowerCase()] || process.env[name] || '').trim();
}

export function hasProxy(): boolean {
  return Boolean(setting('HTTP_PROXY') || setting('HTTPS_PROXY'));
}

function isExempt({ hostname, port, protocol }: URL): boolean {
  const host = hostname.replace(/^\[|\]$/g, '');
  const names = [host, `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`, hostname];
  return setting('NO_PROXY')
    .toLowerCase()
    .split(/[,\s]+/)
    .map((entry) => entry.replace(/^\*?\./, ''))
    .some((entry) => entry === '*' || (entry && names.some((name) => `.${name}`.endsWith(`.${entry}`))));
}

/** Undefined where the address is reached directly. */
export function proxyFor(url: URL): URL | undefined {
  const name = url.protocol === 'https:' && setting('HTTPS_PROXY') ? 'HTTPS_PROXY' : 'HTTP_PROXY';
  const value = setting(name);
  if (!value || isExempt(url)) return undefined;
  const text = value.includes('://') ? value : `http://${value}`;
  // The value is not quoted, since it may hold a password.
  if (!/^https?:/i.test(text) || !URL.canParse(text))
    throw new ParameterError(
      `${name}: is not an http or https address such as http://proxy.example.org:3128`,
    );
  return new URL(text);
}
