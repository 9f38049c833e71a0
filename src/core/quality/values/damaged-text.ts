import { quote } from "../../../spec/words.js";
import type { Finding, ValueCheck } from "../finding.js";
import type { SampledColumn } from "../sample.js";

/** UTF-8 that was once read as Windows-1252, and the mark that a decoder leaves for a byte it could not read. */
const GARBLED = /\ufffd|[ÃÂ][\u0080-\u00bf‚ƒ„…†‡ˆ‰Š‹ŒŽ˜™š›œžŸ]|â€|ï¿½/;
const ESCAPES: [RegExp, string, string][] = [
  [/&amp;/g, "&", "an HTML escape"],
  [/&nbsp;?/g, " ", "an HTML escape"],
  [/&quot;/g, '"', "an HTML escape"],
  [/&(?:apos|#0?39|#x27);/g, "'", "an HTML escape"],
  [/(?<=\p{L})(?:''|\\')(?=\p{L})/gu, "'", "an escaped apostrophe"],
];
const EMAIL = /^[^\s@,;]+@(?:[^\s@,;.]+\.)+[^\s@,;.]{2,}$/;
const isEmails = (value: string) => value.length <= 1000 && value.split(/\s*[,;]\s*/).every((each) => EMAIL.test(each));

const damaged = (reason: string, suggestion: string | null = null): Finding => ({ kind: "shape", reason, suggestion });

/** Traces of a wrong encoding or of escaping, which are wrong in any column. */
export const checkDamage: ValueCheck = (value) => {
  if (GARBLED.test(value)) return damaged(`${quote(value)} has characters that a wrong encoding has garbled.`);
  // Escapes belong in markup.
  if (!/[&']/.test(value) || /<\/?[a-z]/i.test(value)) return null;
  const found = ESCAPES.find(([pattern]) => value.search(pattern) >= 0);
  if (!found) return null;
  const mended = ESCAPES.reduce((text, [pattern, plain]) => text.replace(pattern, plain), value);
  return damaged(`${quote(value)} has ${found[2]} left in it.`, mended.trim());
};

export function learnEmails(column: SampledColumn): ValueCheck | null {
  const emails = column.groupBy((value) => (value.includes("@") && isEmails(value) ? true : null))[0]?.cells ?? 0;
  if (emails < 5 || emails < column.filled * 0.8) return null;
  return (value) => (isEmails(value) ? null : damaged(`${quote(value)} is not an email address, as the others are.`));
}
