/** What a text is about shows early, and a cell may be megabytes long. */
const LONGEST_TEXT = 4000;
const LONGEST_WORD = 40;
const WORD = /[\p{L}\p{M}]+|\p{N}+|[\p{So}\p{Sc}%+#]/gu;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

let segmenter: Intl.Segmenter | undefined;

/** Lower case, without accents. The marks of other scripts stay, as they are vowels there. */
function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]|\ufe0f/g, "")
    .replaceAll("ß", "ss")
    .normalize("NFC");
}

/** Words, numbers and symbols such as `€` or an emoji, in any script. */
export function wordsOf(text: string): string[] {
  const folded = fold(text.slice(0, LONGEST_TEXT)).replace(/n['’]t\b/g, " not");
  const runs = folded.match(WORD) ?? [];
  const words = UNSPACED.test(folded) ? runs.flatMap(splitUnspaced) : runs;
  return words.map((word) => word.slice(0, LONGEST_WORD));
}

function splitUnspaced(run: string): string[] {
  if (!UNSPACED.test(run)) return [run];
  segmenter ??= new Intl.Segmenter("en", { granularity: "word" });
  return Array.from(segmenter.segment(run), ({ segment }) => segment);
}

/** In these scripts one character says as much as several letters do. */
export const isDense = (word: string) => /^[\p{sc=Han}\p{sc=Hangul}]/u.test(word);

export const isNumber = (word: string) => /^\p{N}/u.test(word);

const setOf = (...lines: string[]) => new Set(fold(lines.join(" ")).split(" "));

const NEGATIONS = setOf(
  "no not never without non nor neither cannot cant dont doesnt didnt isnt wasnt wont hasnt havent",
  "nicht kein keine keinen nie ohne pas jamais sans aucun nunca sin não sem senza niet geen zonder inte ikke bez",
  "не нет без değil tidak bukan ない なく なかっ ません せん 不 不是 没 没有 未 无 안 못 ไม่ नहीं لا ليس لم לא",
);

const FUNCTION_WORDS = setOf(
  "an the and or but if so as of to in on at by for from with about into than then that this these those there here",
  "me my we us our you your he she his her it its they them their am is are was were be been being do does did have",
  "has had can ca wo could will would should may what which who when where why how any some all very too also just",
  "still yet again already now today twice ve ll re get got want need like please thanks thank hi hello etc such other anything everything else",
  "der die das den dem des ein eine einen einem einer und oder aber ich mein meine meinen wir sie es ist sind war wurde",
  "hat habe haben im mit von zu zum zur für auf bei aus nach um wie wo wann warum noch bitte kann",
  "le la les un une du de et ou où mais je mon ma mes nous vous votre il elle est sont ai au aux en dans sur pour par",
  "avec ce cette que qui ne comment el los las una del al pero yo mi mis su se está ha he con para por cómo lo",
  "os um uma da dos na em com meu minha foi gli di della che per mio mia sono het een van ik mijn op te met voor",
  "och att är jag min på för av og er til на по из за от для или но что как это мой моя мне меня где",
  "的 了 是 我 我的 和 或 在 吗 请 有 私 และ หรือ ที่ ของ في من على أو عن का की के है और या में",
);

export const isNegation = (word: string) => NEGATIONS.has(word);

/** False for a word that says nothing of a text's subject. Lone letters and short runs of hiragana are grammar. */
export function isTelling(word: string): boolean {
  if (FUNCTION_WORDS.has(word) || NEGATIONS.has(word)) return false;
  return isDense(word) || !/^(?:\p{L}|\p{sc=Hiragana}{1,4})$/u.test(word);
}
