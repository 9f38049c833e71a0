import { randomBytes } from "node:crypto";
import type { CellColumn } from "../task.js";
import { findPersonalData, type Kind } from "./personal-data.js";
import { Phrases } from "./phrases.js";
import { sameShape, shapeCount } from "./same-shape.js";
import { blankSpans, longestSpans, replaceSpans, type Span } from "./spans.js";
import { verbatimText } from "./verbatim.js";

/** A shape with fewer stand-ins (under 4 letters or 5 digits) gets a tag: a bare "K" could not be told from any other. */
const ENOUGH_SHAPES = 50_000;
/** With this many, a stand-in does not turn up in the data by chance. */
const DISTINCTIVE_SHAPES = 100_000_000;
const TRIES_PER_SHAPE = 20;
const LONGEST_SECRET = 320;
/** The pieces by which a stand-in is known again after a model has split it or changed its case or spacing. */
const TELLING_WORD = /(?<![a-z])[b-df-hj-np-tv-xz]{5,}(?![a-z])/g;
const TELLING_DIGITS = 9;

type Secret = Span & { kind?: Kind; replacement?: string };

/** The stand-ins of one session. Their key is never sent. It is random, and only a recording stores one. */
export class StandIns {
  readonly #key: string;
  readonly #byReal = new Map<string, string>();
  readonly #issued = new Set<string>();
  /** Short cells that were shown as they are, which no stand-in may equal. */
  readonly #shown = new Set<string>();
  /** The texts in models' tool calls, as they came. */
  readonly #written = new Set<string>();
  readonly #reals = new Phrases();
  readonly #standIns = new Phrases();
  readonly #byPiece = new Map<string, string>();

  constructor(key = randomBytes(32).toString("hex")) {
    this.#key = key;
  }

  cell(value: string, { pii, name, echo, maxLength = Number.POSITIVE_INFINITY }: CellColumn): string {
    if (echo && this.#written.has(value)) return value;
    if (value.length > maxLength) {
      // The cut never falls inside something that is masked.
      const secrets = this.#findSecrets(value.slice(0, maxLength + LONGEST_SECRET), name);
      const end = secrets.find(({ start, end }) => start < maxLength && end > maxLength)?.end ?? maxLength;
      return this.cell(value.slice(0, end), { pii, name }) + (end < value.length ? "…" : "");
    }
    const distinctive = shapeCount(value) >= DISTINCTIVE_SHAPES;
    if (this.#issued.has(value)) {
      // A short cell can equal another's stand-in by chance, and must not be turned back into that one.
      return distinctive ? value : this.#standIn(value, "other");
    }
    if (!pii) {
      if (!distinctive) this.#shown.add(value);
      return this.#maskText(value, name);
    }
    if (shapeCount(value) === 1) return value;
    const text = value.trim();
    const whole = findPersonalData(text, name).find(({ start, end }) => end - start === text.length);
    return value.replace(text, () => this.#standIn(text, whole?.kind ?? "other"));
  }

  /** A JSON copy with stand-ins for all that is personal, in keys too. */
  mask(data: unknown): unknown {
    const json = toJson(data);
    const known = this.#byReal.size;
    const pass = () =>
      mapText(json, (text, name, isVerbatim) =>
        isVerbatim
          ? replaceSpans(text, longestSpans(findPersonalData(text)), ({ kind }, real) => this.#standIn(real, kind))
          : this.#maskText(text, name),
      );
    const masked = pass();
    // A value that was recognised late may also stand earlier, where nothing gave it away.
    return this.#byReal.size === known ? masked : pass();
  }

  noteWritten(input: unknown): void {
    mapText(toJson(input), (text) => {
      this.#written.add(text);
      return text;
    });
  }

  /** A JSON copy with the real values for all stand-ins. */
  restore(data: unknown): unknown {
    return mapText(toJson(data), (text) =>
      replaceSpans(text, longestSpans(this.#standIns.find(text)), ({ replacement }) => replacement),
    );
  }

  /** A stand-in of which the data holds a changed or partial copy, if there is one. */
  findAltered(data: unknown): string | undefined {
    let altered: string | undefined;
    mapText(toJson(data), (text) => {
      const rest = blankSpans(text, longestSpans(this.#standIns.find(text))).toLowerCase();
      for (const word of rest.match(TELLING_WORD) ?? []) altered ??= this.#byPiece.get(word);
      for (const digits of rest.replace(/[\s()./-]/g, "").match(/\d+/g) ?? []) {
        for (let end = TELLING_DIGITS; end <= digits.length; end++) {
          altered ??= this.#byPiece.get(digits.slice(end - TELLING_DIGITS, end));
        }
      }
      return text;
    });
    return altered;
  }

  #maskText(text: string, name: string | undefined): string {
    return replaceSpans(
      text,
      this.#findSecrets(text, name),
      ({ kind = "other", replacement }, real) => replacement ?? this.#standIn(real, kind),
    );
  }

  /** Stand-ins are among the spans, as their own replacement, so that they are not masked again. */
  #findSecrets(text: string, name: string | undefined): Secret[] {
    const standIns = longestSpans(this.#standIns.find(text)).map((span) => ({ ...span, replacement: span.text }));
    const rest = blankSpans(
      text,
      standIns.filter(({ distinctive }) => distinctive),
    );
    return longestSpans<Secret>([...standIns, ...this.#reals.find(rest), ...findPersonalData(rest, name)]);
  }

  #standIn(real: string, kind: Kind | "domain"): string {
    const known = this.#byReal.get(real);
    if (known !== undefined) return known;
    for (let tries = 0; ; tries++) {
      const key = `${this.#key}:${tries}`;
      let standIn = this.#draw(real, kind, key);
      if (shapeCount(real) < ENOUGH_SHAPES || tries >= TRIES_PER_SHAPE) {
        standIn += `~${sameShape("aaaaaa", "other", key + real)}`;
      }
      if (standIn === real || this.#issued.has(standIn) || this.#byReal.has(standIn) || this.#shown.has(standIn))
        continue;
      this.#remember(real, standIn);
      return standIn;
    }
  }

  #draw(real: string, kind: Kind | "domain", key: string): string {
    if (kind === "domain") {
      const ending = /\.[A-Za-z]{2,3}$/.exec(real)?.[0] ?? "";
      return sameShape(real.slice(0, real.length - ending.length), "email", key) + ending;
    }
    const at = real.lastIndexOf("@");
    const domain = real.slice(at + 1);
    if (kind !== "email" || at < 0 || !domain.includes(".") || shapeCount(domain) < ENOUGH_SHAPES) {
      return sameShape(real, kind, key);
    }
    // A domain has its own stand-in, so that a model can write a rule about all of its addresses.
    return `${sameShape(real.slice(0, at), kind, key + domain.toLowerCase())}@${this.#standIn(domain, "domain")}`;
  }

  #remember(real: string, standIn: string): void {
    this.#byReal.set(real, standIn);
    this.#issued.add(standIn);
    this.#standIns.add({ text: standIn, replacement: real, distinctive: shapeCount(standIn) >= DISTINCTIVE_SHAPES });
    // A tool may quote a value that it was given. Very short ones are not looked for: every "1" would be masked.
    if (shapeCount(real) >= ENOUGH_SHAPES || /\p{L}{3}|\p{Lo}{2}/u.test(real)) {
      this.#reals.add({ text: real, replacement: standIn, distinctive: shapeCount(real) >= DISTINCTIVE_SHAPES });
    }
    const digits = standIn.replace(/\D/g, "").slice(-TELLING_DIGITS);
    const pieces = [...(standIn.toLowerCase().match(TELLING_WORD) ?? [])];
    if (digits.length === TELLING_DIGITS) pieces.push(digits);
    for (const piece of pieces) if (!this.#byPiece.has(piece)) this.#byPiece.set(piece, standIn);
  }
}

function toJson(data: unknown): unknown {
  return JSON.parse(JSON.stringify(data ?? null, (_, value) => (typeof value === "bigint" ? String(value) : value)));
}

/** Changes each key and string, given the key that it stands under. A long whole number counts as its digits. */
function mapText(
  value: unknown,
  change: (text: string, name?: string, isVerbatim?: boolean) => string,
  name?: string,
): unknown {
  if (typeof value === "string") return change(value, name);
  if (typeof value === "number" && Number.isInteger(value) && value >= 1e8) {
    const changed = change(String(value), name);
    return changed === String(value) ? value : changed;
  }
  if (Array.isArray(value)) return value.map((item) => mapText(item, change, name));
  if (value === null || typeof value !== "object") return value;
  const text = verbatimText(value);
  if (text !== undefined) return change(text, name, true);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [change(key), mapText(item, change, key)]));
}
