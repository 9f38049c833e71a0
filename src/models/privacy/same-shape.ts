import { createHash } from "node:crypto";
import type { Kind } from "./personal-data.js";

/** With no vowels and no zeros, a stand-in is never a word or a round number that a model might write itself. */
const LETTERS = "bcdfghjklmnpqrstvwxz";
const DIGITS = "123456789";
const SECRET = /[\p{L}\p{M}\p{N}\p{So}]/gu;

/** A phone's country code or trunk 0, which a model needs to format it. */
const DIALLING_PREFIX =
  /^(?:\(?(?:\+ ?|00)(?:[17]|2[07]|3[0-469]|4[013-9]|5[1-8]|6[0-6]|8[1246]|9[0-58]|\d{3})(?: ?\(0\))?|\(?0|1(?=\D))/;
const NUMERIC_DATE = /^(?:\d{4}([-./])\d\d?\1\d\d?|\d\d?([-./])\d\d?\2(?:\d\d){1,2})(?:[ T][\d:.+Z -]+)?$/;

/** How many stand-ins there are of this shape. */
export function shapeCount(text: string): number {
  const count = (character: string) => (/\p{N}/u.test(character) ? DIGITS : LETTERS).length;
  return (text.match(SECRET) ?? []).reduce((product, character) => product * count(character), 1);
}

/**
 * Letters for letters and digits for digits, drawn from a keyed hash of the whole value, so that no character of
 * the result tells anything of the real one. Spellings of one value (case, spacing, a country code) get matching
 * stand-ins, and a model can see that a step which reformats it has worked.
 */
export function sameShape(value: string, kind: Kind, key: string): string {
  if (kind === "other" && NUMERIC_DATE.test(value)) return otherDate(value, key);
  const prefixes = { phone: DIALLING_PREFIX, iban: /^../, email: /^/, other: /^0(?=\d)/ };
  const prefix = prefixes[kind].exec(value)?.[0] ?? "";
  const rest = value.slice(prefix.length);
  const secret = (rest.toLowerCase().match(SECRET) ?? []).join("");
  const bytes = draw(key, kind === "phone" ? secret.slice(-7) : secret, rest.length);
  // Counted from the end, where two spellings of a phone number agree.
  let place = rest.match(SECRET)?.length ?? 0;
  const scrambled = rest.replace(SECRET, (character) => {
    const alphabet = /\p{N}/u.test(character) ? DIGITS : LETTERS;
    const drawn = alphabet.charAt(bytes.readUInt8(--place) % alphabet.length);
    return character === character.toLowerCase() ? drawn : drawn.toUpperCase();
  });
  return prefix + scrambled;
}

/** A date that can be read in the same orders as the real one, so that a model finds the right format. */
function otherDate(value: string, key: string): string {
  const bytes = draw(key, value, value.length);
  return value.replace(/\d+/g, (part, offset: number) => {
    const number = Number(part);
    const [first, count] =
      part.length === 4 && number > 1500 ? [1931, 69] : number > 31 ? [32, 28] : number > 12 ? [13, 11] : [1, 9];
    return String(first + (bytes.readUInt8(offset) % count)).padStart(part.length, "0");
  });
}

function draw(key: string, seed: string, outputLength: number): Buffer {
  return createHash("shake256", { outputLength }).update(`${key}:${seed}`).digest();
}
