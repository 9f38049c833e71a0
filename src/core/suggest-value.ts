import { nameWords } from "./name-words.js";

/** Words that systems use for the same state. */
const SAME_STATE = [
  "completed complete done finished",
  "cancelled canceled",
  "failed failure error errored",
  "succeeded success successful",
  "pending waiting awaiting",
  "shipped dispatched despatched sent",
  "refunded reimbursed",
  "rejected declined denied",
  "approved accepted",
  "true active enabled",
  "false inactive disabled",
].map((words) => words.split(" "));

/** The one allowed value that an unknown one most likely means, or null. It errs towards null. */
export function suggestValue(value: string, allowed: string[]): string | null {
  // Signs carry meaning in values: A+ is not A-.
  const key = (text: string) =>
    nameWords(text).join("") + text.replace(/[\p{L}\p{M}\p{N}\s_.]|(?<=\p{L})-(?=\p{L})/gu, "");
  const unknown = key(value);
  const tests: ((option: string) => boolean)[] = [
    (option) => option === unknown && !/\d/.test(unknown),
    (option) => SAME_STATE.some((words) => words.includes(unknown) && words.includes(option)),
    (option) => /^\p{L}+$/u.test(unknown) && option.startsWith(unknown) && nameWords(value).length === 1,
    (option) => isSlip(unknown, option),
  ];
  for (const test of tests) {
    const [only, ...more] = allowed.filter((option) => test(key(option)));
    if (only !== undefined)
      return more.length === 0 && nameWords(only).length >= nameWords(value).length - 1 ? only : null;
  }
  return null;
}

/** One letter dropped, doubled or swapped. A changed letter is not a slip: Iceland is not Ireland. */
function isSlip(a: string, b: string): boolean {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  if (short.length < 5 || a[0] !== b[0] || /\P{L}/u.test(a + b)) return false;
  let at = 0;
  while (at < short.length && short[at] === long[at]) at++;
  if (long.length === short.length + 1) return at < short.length && short.slice(at) === long.slice(at + 1);
  return (
    long.length === short.length &&
    short[at] === long[at + 1] &&
    short[at + 1] === long[at] &&
    short.slice(at + 2) === long.slice(at + 2)
  );
}
