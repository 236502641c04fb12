import { encodingNamed } from '../encodings.js';

const COMMENT = /<!--[^]*?-->/g;
// Both <meta charset="…"> and the older <meta http-equiv="Content-Type" content="text/html; charset=…">.
const META = /<meta\s(?:[^<>]*?[\s;"'])?charset\s*=\s*["']?\s*([\w.:-]+)/i;
const XML_DECLARATION = /^\s*<\?xml\s[^<>]*encoding\s*=\s*["']([\w.:-]+)/;

/**
 * The legacy encoding that the start of an HTML or XML file names. A Unicode one is of no use: if the file were in it,
 * that would have been seen from its bytes.
 */
export function declaredEncoding(head: string): string | undefined {
  const label = (META.exec(head.replace(COMMENT, '')) ?? XML_DECLARATION.exec(head))?.[1];
  const encoding = label === undefined ? undefined : encodingNamed(label);
  return encoding?.startsWith('utf') ? undefined : encoding;
}
