import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';

const MOST_BYTES = 200_000;

/** A link to this page that carries code. It is after the `#`, so it reaches no server. */
export function linkTo(code: string, module: string): string {
  const bytes = strToU8(code);
  if (bytes.length > MOST_BYTES) throw new Error(`A link can carry at most ${MOST_BYTES} bytes of code.`);
  const packed = btoa(strFromU8(deflateSync(bytes), true));
  return `${location.href.split('#')[0]}#${new URLSearchParams({ v: '1', module, size: String(bytes.length), code: packed })}`;
}

/** What this page's address carries, if anything. */
export function readLink(): { code: string; module: string } | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  const packed = fields.get('code');
  if (packed === null) return undefined;
  try {
    const out = new Uint8Array(MOST_BYTES + 1);
    const bytes = inflateSync(strToU8(atob(packed), true), { out });
    if (bytes.length === Number(fields.get('size')))
      return { code: strFromU8(bytes), module: fields.get('module') ?? '' };
  } catch {
    // It gets the same message as a wrong length.
  }
  throw new Error('This link is damaged or cut short. Ask for it again.');
}
