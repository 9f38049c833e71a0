import { quote } from "../../../spec/words.js";
import { addTo } from "../../maps.js";
import { mentions } from "../../name-words.js";
import { countryCode } from "../../suggest-value.js";
import { monthOf } from "../../values/calendar-names.js";
import { fold, NO_WORDS, withoutAccents, YES_WORDS } from "../../values/words.js";
import { characterBits, countBits } from "../bits.js";
import { differingParts, editDistance, haveSameDigits } from "../edit-distance.js";
import type { ValueCheck } from "../finding.js";
import type { SampledColumn } from "../sample.js";

const FEWEST_USES = 4;
/** How many times as frequent the right spelling must be. */
const RATIO = 5;
const MOST_FREQUENT = 500;
const MOST_PROBES = 300;
const MOST_WORDED = 5000;
const LONGEST = 300;
/** Jon is no slip for John. */
const namesPeople = mentions("first* last* given middle surname forename vorname nachname prenom fname lname");

const ROMAN = /^[ivx]+[a-c]?$/;

const plain = (value: string) => withoutAccents(fold(value)).replace(/\.$/, "");

interface Frequent {
  value: string;
  text: string;
  bits: number;
  cells: number;
}

/** Rare values that are nearly a frequent one. */
export function learnTypos(column: SampledColumn): ValueCheck | null {
  const all = column.values.map((value, id) => ({ value, cells: column.counts[id] ?? 0 }));
  const frequent: Frequent[] = all
    .filter(({ value, cells }) => cells >= FEWEST_USES && value.length <= LONGEST && /\p{L}/u.test(value))
    .sort((a, b) => b.cells - a.cells)
    .slice(0, MOST_FREQUENT)
    .map((each) => ({
      value: each.value,
      cells: each.cells,
      text: plain(each.value),
      bits: characterBits(plain(each.value)),
    }));
  if (frequent.length === 0) return null;
  const spellings = new Map(frequent.toReversed().map((each) => [each.text, each]));
  const vocabulary = new Map<string, number>();
  for (const { value } of all.slice(0, MOST_WORDED))
    for (const word of new Set(wordsOf(plain(value.slice(0, LONGEST))))) addTo(vocabulary, word);
  // Mario Smith is no typo of Maria Smith where there are other Marios.
  const isWord = (word: string) => (vocabulary.get(word) ?? 0) > 2;
  const nearest = (value: string, cells: number) => {
    const text = plain(value);
    const bits = characterBits(text);
    for (const each of frequent) {
      if (each.cells < cells * RATIO) break;
      if (countBits(bits ^ each.bits) <= mostEdits(each.text) * 2 && isTypo(text, each.text, isWord)) return each;
    }
    return undefined;
  };

  // Where new values keep coming, as names do, one of them will resemble a frequent one by chance.
  const single = all.filter(({ cells }) => cells === 1);
  const probes = single.slice(0, MOST_PROBES);
  const novel = probes.filter(({ value }) => !nearest(value, 1)).length;
  const novelShare = probes.length === 0 ? 0 : ((novel / probes.length) * single.length) / column.filled;
  const isOpen = novelShare > 0.05 && novel > probes.length * 0.75;
  const takesTypos = !isOpen && !namesPeople(column.name);
  // Slips of the hand differ from each other. One that recurs, with few others beside it, is likelier a real value.
  const slips = takesTypos ? all.slice(0, MOST_PROBES).filter(({ value, cells }) => nearest(value, cells)).length : 0;
  // In a short list of categories that is full of slips, nearness alone is enough.
  const isSloppy = slips >= 5 && frequent.length <= 20 && novel < probes.length / 2;
  const near = (value: string, cells: number) =>
    frequent.find(
      (each) => each.cells >= cells * RATIO ** 2 && each.text.length >= 10 && isNear(plain(value), each.text),
    );
  const mostCells = slips >= 5 ? Math.max(2, column.filled / 50) : 2;

  return (value) => {
    if (value.length > LONGEST) return null;
    const cells = Math.max(1, column.countOf(value));
    const same = spellings.get(plain(value));
    // Case can be all that tells two short codes apart: mW and MW.
    if (same && same.cells >= cells * RATIO && (value.length > 2 || same.cells >= cells * 50)) {
      const reason = `${quote(value)} is written ${quote(same.value)} elsewhere in the column.`;
      return { kind: "typo", reason, suggestion: same.value };
    }
    const meant =
      takesTypos &&
      cells <= Math.max(2, column.filled / 50) &&
      (nearest(value, cells) ?? (isSloppy && near(value, cells)));
    if (meant && cells > mostCells && lettersOf(value) !== lettersOf(meant.value)) return null;
    if (!meant || (value.length > 3 && countryCode(value) && countryCode(meant.value))) return null;
    const reason = `${quote(value)} is rare, and looks like a typo of the frequent ${quote(meant.value)}.`;
    return { kind: "typo", reason, suggestion: meant.value };
  };
}

const wordsOf = (text: string) => text.split(/[^\p{L}\p{M}]+/u);
/** The same for a word with letters swapped or doubled. */
const lettersOf = (text: string) => [...new Set(plain(text))].sort().join("");
const isAnswer = (word: string) => YES_WORDS.has(word) || NO_WORDS.has(word);

const mostEdits = ({ length }: string) => (length < 10 ? 1 : Math.min(6, 2 + Math.floor(length / 25)));

function isNear(text: string, meant: string): boolean {
  const most = mostEdits(meant);
  return text !== meant && haveSameDigits(text, meant) && editDistance(text, meant, most) <= most;
}

/** Both are in lower case. What sets real values apart is no typo: a number, a short word, a prefix such as "un". */
function isTypo(text: string, meant: string, isWord: (word: string) => boolean): boolean {
  if (!isNear(text, meant)) return false;
  if (meant.length < 4) return meant.length === 3 && isAnswer(meant) && !isAnswer(text) && text.length >= 2;
  const [words, meantWords] = [wordsOf(text), wordsOf(meant)];
  if (words.length !== meantWords.length || words.includes("") !== meantWords.includes("")) {
    // A space or hyphen more or less. A sign at the end has a meaning: A+ is not A.
    const [got, wanted] = differingParts(text, meant);
    return got.length <= 1 && wanted.length <= 1 && !/[+#*]/.test(got + wanted) && meant.length >= 6;
  }
  const changed = words.flatMap((word, n) => (word === meantWords[n] ? [] : [[word, meantWords[n] ?? ""] as const]));
  return (
    changed.length > 0 &&
    changed.every(([word, right]) => {
      if (right.length < 4 || isWord(word) || ROMAN.test(word) || (monthOf(word) > 0 && monthOf(right) > 0))
        return false;
      // Two changes side by side make another word (inbound, outbound), and so does one in a word of four letters.
      const distance = editDistance(word, right, mostEdits(meant));
      const [got, wanted] = differingParts(word, right);
      if (distance > 1) return right.length >= 8 && Math.max(got.length, wanted.length) > distance + 1;
      return right.length > 4 || changed.length > 1 || got.length !== 1 || wanted.length !== 1;
    })
  );
}
