const MOST_VALUES = 200;
const MOST_CHARACTERS = 64_000;
/** Of a reply's 8,192 tokens, the rest is left for thinking. */
const ANSWER_TOKENS = 5000;
/** For one answer's id, confidence and punctuation. */
const FRAME_TOKENS = 16;
const BYTES_PER_TOKEN = 3;

/** Splits values so that each request, and the reply to it, has room. */
export function inBatches<Value extends { shown: string }>(values: Value[], labels: string[]): Value[][] {
  const longest = labels.reduce((most, label) => Math.max(most, Buffer.byteLength(label)), 0);
  const mostValues = Math.min(MOST_VALUES, Math.floor(ANSWER_TOKENS / (FRAME_TOKENS + longest / BYTES_PER_TOKEN)));
  const batches: Value[][] = [];
  let characters = 0;
  for (const value of values) {
    const last = batches.at(-1);
    characters += value.shown.length;
    if (last && last.length < mostValues && characters <= MOST_CHARACTERS) last.push(value);
    else {
      batches.push([value]);
      characters = value.shown.length;
    }
  }
  return batches;
}
