import { decoded } from "./percent.js";

/** Settings, headers and query parameters whose value is a secret, by their names. */
const SECRET_NAME = /(?:pass(?:word|wd|phrase)?|pwd|secret|token|bearer|credentials?|signature|cookie|authorization)$/i;
/** Under one of these, a short value is a setting, as in `sort_key=name`. */
const DOUBTFUL_NAME = /(?:key|keyid|auth|sig|session)$/i;
/** Settings that say which data to read, or how, and not how to reach it. */
const SELECTING = ["table", "cursor", "records", "paging", "lookBack", "start", "files"];
/** A port or a switch tells nothing, and its digits turn up in every date. */
const TRIVIAL = /^(?:\d{1,5}|true|false)?$/;
const HIDDEN = "***";
/** A shorter secret is hidden only where it stands as a word, or it would garble every message. */
const LONG = 8;

export const isSecret = (name: string, value: string) =>
  SECRET_NAME.test(name) || (DOUBTFUL_NAME.test(name) && value.length >= LONG);

/** A `${NAME}` that was replaced within a source's settings. `path` starts below the source's kind. */
export interface Expansion {
  name: string;
  value: string;
  path: PropertyKey[];
}

/** Gives a text without the secrets of a source. */
export type Scrub = (text: string) => string;

/** What came from the environment shows as its `${NAME}`, and any other secret as stars. */
export function scrubberOf(settings: unknown, expansions: Expansion[]): Scrub {
  const standIns = new Map<string, string>();
  for (const secret of secretsIn(settings, "")) standIns.set(secret, HIDDEN);
  for (const { name, value, path } of expansions)
    if (!SELECTING.includes(String(path[0])) && !TRIVIAL.test(value)) standIns.set(value, `\${${name}}`);
  standIns.delete("");
  for (const [secret, standIn] of [...standIns])
    for (const spelling of spellingsOf(secret)) if (!standIns.has(spelling)) standIns.set(spelling, standIn);
  if (standIns.size === 0) return (text) => text;

  const patterns = [...standIns.keys()]
    .sort((a, b) => b.length - a.length)
    .map((secret) => {
      const escaped = secret.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
      return secret.length >= LONG ? escaped : `(?<![A-Za-z\\d])${escaped}(?![A-Za-z\\d])`;
    });
  const pattern = new RegExp(patterns.join("|"), "g");
  return (text) => text.replace(pattern, (secret) => standIns.get(secret) ?? HIDDEN);
}

/** As a server may echo it, or a message quote it. */
export function spellingsOf(secret: string): string[] {
  const whole = secret.toWellFormed();
  const [inJson, inForm] = [JSON.stringify(whole).slice(1, -1), new URLSearchParams({ v: whole }).toString().slice(2)];
  return [encodeURIComponent(whole), inForm, inJson, inJson.replaceAll("/", "\\/"), whole.trim()].filter(Boolean);
}

function secretsIn(value: unknown, name: string): string[] {
  // The token of "Bearer TOKEN" may show alone.
  if (typeof value === "string")
    return isSecret(name, value) ? [value, value.replace(/^(?:Bearer|Basic|Token) +/i, "")] : secretsInUrl(value);
  if (typeof value !== "object" || value === null) return [];
  const nameOf = (key: string) => (Array.isArray(value) ? name : name === "key" && key === "value" ? "secret" : key);
  return Object.entries(value).flatMap(([key, item]) => secretsIn(item, nameOf(key)));
}

/** By pattern, since the URL that most needs it is one that cannot be parsed. */
function secretsInUrl(text: string): string[] {
  if (!/^[a-z][\w+.-]*:\/\//i.test(text)) return [];
  const [, user = "", password] = /^[^/]*\/\/([^:/@]*)(?::(.*))?@/s.exec(text) ?? [];
  const parameters = [...text.matchAll(/[?&]([^=&#]*)=([^&#]*)/g)];
  const found = [
    // An API may take its key in the place of the user.
    password || (/^http/i.test(text) ? user : ""),
    ...parameters.flatMap(([, name = "", value = ""]) => (isSecret(name, value) ? value : [])),
  ];
  return found.flatMap((secret) => [secret, decoded(secret)]);
}
