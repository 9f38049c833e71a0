import { addTo, entry } from "../maps.js";
import { isTelling, wordsOf } from "./words.js";

/** A word that more texts have tells little, and would make each search slow. */
const MOST_TEXTS_PER_WORD = 1000;

/** Finds the items that share the most and the rarest words with a text. */
export class Nearest<Item extends { text: string }> {
  readonly #places = new Map<string, number[]>();
  readonly #lengths: number[];

  constructor(private readonly items: Item[]) {
    this.#lengths = items.map(({ text }, place) => {
      const stems = stemsOf(text);
      for (const stem of stems) {
        entry(this.#places, stem, () => []).push(place);
      }
      return Math.sqrt(stems.size);
    });
  }

  /** The nearest first, and none that shares no word. */
  to(text: string, most: number): Item[] {
    const likeness = new Map<number, number>();
    for (const stem of stemsOf(text)) {
      const places = this.#places.get(stem) ?? [];
      if (places.length > MOST_TEXTS_PER_WORD) continue;
      const rarity = Math.log(1 + this.items.length / places.length);
      for (const place of places) addTo(likeness, place, rarity / (this.#lengths[place] as number));
    }
    return [...likeness]
      .sort(([, a], [, b]) => b - a)
      .slice(0, most)
      .map(([place]) => this.items[place] as Item);
  }
}

function stemsOf(text: string): Set<string> {
  const telling = wordsOf(text).filter(isTelling);
  return new Set(telling.map((word) => word.slice(0, 5)));
}
