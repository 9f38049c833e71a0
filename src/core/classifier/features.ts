import { isDense, isNumber, isTelling } from "./words.js";

/** Against 1 for a word itself. The pieces of one word share their weight, so that long words do not drown the rest. */
const PIECES_WEIGHT = 1.5;
const PAIR_WEIGHT = 0.75;
const GRAMMAR_WEIGHT = 0.65;
const FEWEST_PIECES = 6;
const REMEMBERED_WORDS = 50_000;

/** Sparse. Its length is 1, less the part of the features that no example has. */
export interface Vector {
  ids: number[];
  values: number[];
}

/** The features of one word: itself, and its pieces. An id is -1 where no example has the feature. */
interface Word {
  id: number;
  weight: number;
  pieces: number[];
  pieceWeight: number;
}

/** TF-IDF over words, pairs of words, and pieces of words, which see through endings, compounds and typos. */
export class Features {
  readonly #ids = new Map<string, number>();
  readonly #pairs = new Map<number, Map<number, number>>();
  readonly #words = new Map<string, Word>();
  readonly #rarity: Float32Array;
  readonly #unseenRarity: number;
  /** The last text in which each feature was met, so that it counts once. */
  readonly #lastText: number[] = [];
  #texts = 0;
  #learning = true;

  constructor(texts: string[][]) {
    const counts: number[] = [];
    for (const words of texts) {
      this.#visit(words, (id) => {
        counts[id] = (counts[id] ?? 0) + 1;
      });
    }
    const rarity = (count: number) => 1 + Math.log((1 + texts.length) / (1 + count));
    this.#rarity = Float32Array.from(counts, rarity);
    this.#unseenRarity = rarity(0);
    this.#learning = false;
  }

  get size(): number {
    return this.#lastText.length;
  }

  /** Unseen features count in the length, so the stranger a text is, the less its few known words weigh. */
  vector(words: string[]): Vector {
    const [ids, values]: [number[], number[]] = [[], []];
    let squares = 0;
    this.#visit(words, (id, weight) => {
      const value = weight * (id < 0 ? this.#unseenRarity : (this.#rarity[id] as number));
      squares += value * value;
      if (id < 0) return;
      ids.push(id);
      values.push(value);
    });
    const length = Math.sqrt(squares);
    for (let n = 0; n < values.length; n++) values[n] = (values[n] as number) / length;
    return { ids, values };
  }

  #visit(words: string[], take: (id: number, weight: number) => void): void {
    const text = ++this.#texts;
    const once = (id: number, weight: number) => {
      if (id >= 0) {
        if (this.#lastText[id] === text) return;
        this.#lastText[id] = text;
      }
      take(id, weight);
    };
    let before: Word | undefined;
    for (const each of words) {
      const word = this.#words.get(each) ?? this.#read(each);
      once(word.id, word.weight);
      for (const id of word.pieces) once(id, word.pieceWeight);
      if (before) once(this.#pairId(before.id, word.id), PAIR_WEIGHT * Math.sqrt(before.weight * word.weight));
      before = word;
    }
  }

  #read(text: string): Word {
    const id = this.#id(`=${text}`);
    const pieces = piecesOf(text).map((piece) => this.#id(piece));
    const weight = isTelling(text) && !isNumber(text) ? 1 : GRAMMAR_WEIGHT;
    const word = {
      id,
      weight,
      pieces,
      pieceWeight: (weight * PIECES_WEIGHT) / Math.sqrt(Math.max(pieces.length, FEWEST_PIECES)),
    };
    if (this.#words.size === REMEMBERED_WORDS) this.#words.clear();
    this.#words.set(text, word);
    return word;
  }

  #id(feature: string): number {
    return this.#find(this.#ids, feature);
  }

  #pairId(first: number, second: number): number {
    if (this.#learning && !this.#pairs.has(first)) this.#pairs.set(first, new Map());
    const followers = this.#pairs.get(first);
    return followers ? this.#find(followers, second) : -1;
  }

  #find<Key>(ids: Map<Key, number>, key: Key): number {
    const known = ids.get(key);
    if (known !== undefined || !this.#learning) return known ?? -1;
    ids.set(key, this.size);
    return this.#lastText.push(0) - 1;
  }
}

function piecesOf(word: string): string[] {
  // Of a number only the length and the start may recur, as in account or product codes.
  if (isNumber(word)) return [1, 2, 3].map((digits) => `${word.length}:${word.slice(0, digits)}`);
  const [text, shortest, longest] = isDense(word) ? [word, 1, 2] : [`<${word}>`, 3, 4];
  const pieces: string[] = [];
  for (let length = shortest; length <= longest; length++) {
    for (let start = 0; start + length <= text.length; start++) pieces.push(text.slice(start, start + length));
  }
  return pieces;
}
