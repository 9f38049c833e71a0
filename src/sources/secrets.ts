import { findSecrets, isLong, MAY_BE_SECRET } from "./find-secrets.js";

/** Settings that say which data to read, or how, and not how to reach it. */
const SELECTING = ["table", "cursor", "records", "paging", "lookBack", "start", "files"];
/** A port or a switch tells nothing, and its digits turn up in every date. */
const TRIVIAL = /^(?:\d{1,5}|true|false)?$/;
const HIDDEN = "***";
const LONGEST_EXCERPT = 200;

/** A `${NAME}` that was replaced within a source's settings. `path` starts below the source's kind. */
export interface Expansion {
  name: string;
  value: string;
  path: PropertyKey[];
}

/** Gives a text without the secrets of a source. */
export type Scrub = (text: string) => string;

export function scrubberOf(settings: unknown, expansions: Expansion[]): Scrub {
  const secrets = new Secrets(settings);
  for (const { name, value, path } of expansions)
    if (!SELECTING.includes(String(path[0])) && !TRIVIAL.test(value)) secrets.add(value, `\${${name}}`);
  return (text) => secrets.scrub(text);
}

/** Knows a source's secrets, and keeps them out of all that is shown, stored or sent to another origin. */
export class Secrets {
  /** What shows in the place of each spelling. */
  private readonly standIns = new Map<string, string>();
  private readonly doubtful: string[];

  /** A token in a URL's path is known only by the variable of `env` that it came from. */
  constructor(settings: unknown, env: Record<string, string | undefined> = {}) {
    const found = findSecrets(settings);
    for (const { value, isSure } of found) if (isSure) this.add(value);
    this.doubtful = found.flatMap(({ value, isSure }) => (isSure ? [] : spellingsOf(value)));
    const written = JSON.stringify(settings);
    for (const [name, value = ""] of Object.entries(env)) {
      const isToken = MAY_BE_SECRET.test(name) && !/^(OLD)?PWD$/.test(name) && isLong(value) && !value.includes("://");
      if (isToken && written.includes(value)) this.add(value);
    }
  }

  add(secret: string, standIn = HIDDEN): void {
    for (const spelling of spellingsOf(secret)) this.standIns.set(spelling, standIn);
  }

  /** A short secret is part of many a text by chance, so it counts only as the whole. */
  areIn(text: string): boolean {
    return [...this.standIns.keys()].some((secret) => (isLong(secret) ? text.includes(secret) : text === secret));
  }

  /** A short secret is hidden only where it stands as a word, or it would garble every message. */
  scrub(text: string): string {
    return this.hide(text, [...this.standIns.keys()], isLong);
  }

  /** With no user, query or fragment. */
  address(url: URL): string {
    return url.origin + this.scrub(url.pathname);
  }

  /** A server's words, fit for a message: nothing that may be a secret, no query of a URL, one line, short. */
  excerpt(text: string): string {
    const clean = this.hide(text, [...this.standIns.keys(), ...this.doubtful], (secret) => secret.length > 2)
      .slice(0, LONGEST_EXCERPT * 10)
      .replace(/\?[^\s"'<>=]+=[^\s"'<>]*/g, `?${HIDDEN}`)
      .replace(/\/\/[^\s/@]+@/g, "//")
      .replace(/((?:token|secret|key|password)\\?"\s*:\s*\\?")[^"\\]*/gi, `$1${HIDDEN}`)
      .replace(/[\p{Cc}\p{Cf}\s]+/gu, " ")
      .trim();
    return clean.length > LONGEST_EXCERPT ? `${clean.slice(0, LONGEST_EXCERPT - 1)}…` : clean;
  }

  private hide(text: string, secrets: string[], isHiddenInWords: (secret: string) => boolean): string {
    const patterns = secrets
      .filter((secret) => text.includes(secret))
      .sort((a, b) => b.length - a.length)
      .map((secret) => {
        const escaped = secret.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
        return isHiddenInWords(secret) ? escaped : `(?<![A-Za-z\\d])${escaped}(?![A-Za-z\\d])`;
      });
    if (patterns.length === 0) return text;
    return text.replace(new RegExp(patterns.join("|"), "g"), (secret) => this.standIns.get(secret) ?? HIDDEN);
  }
}

/** As it is, as a server may echo it, and as a message may quote it. */
function spellingsOf(secret: string): string[] {
  return [secret, secret.trim()].flatMap((each) => {
    const whole = each.toWellFormed();
    const [inJson, inForm] = [
      JSON.stringify(whole).slice(1, -1),
      new URLSearchParams({ v: whole }).toString().slice(2),
    ];
    return each.trim() ? [each, encodeURIComponent(whole), inForm, inJson, inJson.replaceAll("/", "\\/")] : [];
  });
}
