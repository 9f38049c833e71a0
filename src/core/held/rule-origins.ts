import { Decimal, isPlainNumber, plainOf } from "../values/decimal.js";
import { type Advice, type Cause, fixCommand, has, type Origin, replay, type Symptom } from "./origin.js";

const UNITS = [
  { factor: 100, words: "cents in place of whole units" },
  { factor: 1000, words: "grams in place of kilograms" },
];
const FEWEST_FOR_A_UNIT = 2;
/** How far the median of the converted values may be from the table's. */
const NEAR = 3;

function median(texts: (string | null)[]): number | undefined {
  const numbers = texts.flatMap((text) => (text && isPlainNumber(text) ? Math.abs(Number(text)) : []));
  return numbers.sort((a, b) => a - b)[numbers.length >> 1];
}

/** The unit in which the held values would be like the table's. */
function otherUnit({ column }: Symptom, { rows, symptoms }: Cause) {
  const [held, usual] = [median(symptoms.map(({ value }) => value)), median(column?.samples ?? [])];
  if (!held || !usual || rows < FEWEST_FOR_A_UNIT) return undefined;
  return UNITS.find(({ factor }) => Math.abs(Math.log(held / factor / usual)) < Math.log(NEAR));
}

function outOfRange(first: Symptom, cause: Cause): Advice {
  const unit = otherUnit(first, cause);
  if (unit) {
    return {
      origin: `They are about ${unit.factor} times the table's usual values, so the unit has probably changed, as with ${unit.words}.`,
      fix: "Smaller values in that unit may have been loaded, so check with the sender. To convert these, and later ones like them:",
      command: fixCommand(cause, (cell) =>
        isPlainNumber(cell) ? plainOf(Decimal(cell).div(String(unit.factor))) : null,
      ),
    };
  }
  const all = (pattern: RegExp) => cause.symptoms.every(({ value }) => pattern.test(value ?? ""));
  const origin = all(/^-?9{3,}(?:\.[09]+)?$|^-1$|^(?:0001|1899|1900|1970|9999)-/)
    ? "This looks like a filler that the source writes for an unknown value."
    : all(/^-/)
      ? "Negative values are often refunds or corrections, sent among the ordinary rows."
      : all(/^\d{4}-/)
        ? "The year was mistyped, or day and month were swapped."
        : "A digit too many or a lost decimal mark, or else real values have outgrown the limit.";
  return {
    origin,
    fix: "Correct them at the source. If they are right, change the limit, and replay.",
    command: replay(cause),
  };
}

const advising =
  (origin: string, fix: string, thenReplay = true) =>
  (_: Symptom, cause: Cause): Advice => ({ origin, fix, ...(thenReplay && { command: replay(cause) }) });

/** Values that were read, and that a rule or the database refuses. The first that fits holds, and the last fits all. */
export const RULE_ORIGINS: Origin[] = [
  {
    fits: has("empty"),
    advise: advising(
      "The source left it empty: the field is optional there, or was not known yet at the time of the export.",
      "Fill it in at the source. Or give the mapping a default step, or lift the requirement, and replay.",
    ),
  },
  {
    fits: has("unknownValue"),
    advise: advising(
      "The source has a new code or a typo. It was rejected in review, or there are too many such values to ask about.",
      "Add it to the allowed values or to the mapping's lookup, and replay. If most values differ, check the mapping.",
    ),
  },
  {
    fits: has("orphan"),
    advise: ({ problem }, cause) => ({
      origin: "The row that it refers to is missing: that file has not been loaded yet, or the reference is mistyped.",
      fix: `Add what is missing to ${/^is not in (\S+)/.exec(problem)?.[1] ?? "the other table"}, and replay.`,
      command: replay(cause),
    }),
  },
  {
    fits: has("taken"),
    advise: advising(
      "The table has a row with this value: the file overlaps an earlier one, or brings changes to its rows.",
      "If they are repeats, nothing is lost. If they are changes, load with --mode upsert, or put mode: upsert under target in the pipeline file. --key names a key other than the primary one.",
      false,
    ),
  },
  {
    fits: has("repeat"),
    advise: advising(
      "The file has this value more than once: the export repeats rows, or has one for each change or item.",
      "The first was loaded. For the last to win, load with --key. If they are separate rows, the key needs another column.",
      false,
    ),
  },
  {
    fits: has("severalRows"),
    advise: advising(
      "The table itself has this key more than once, so nothing says which row is meant.",
      "Remove the repeats from the table, and replay.",
    ),
  },
  { fits: has("range"), advise: outOfRange },
  {
    fits: has("form"),
    advise: (_, cause) => ({
      origin: "The value has another form: it was typed by hand, lost its leading zeros, or the source has a new kind.",
      fix: "If it is right, change the rule or the column, and replay. If not, correct one or two.",
      command: fixCommand(cause),
    }),
  },
  {
    fits: has("precision", "fraction"),
    advise: advising(
      "The source is more exact than the column, as with a computed value. Sluice never rounds or cuts unasked.",
      "Widen the column, or add a round or keep step to the mapping, and replay.",
    ),
  },
  {
    fits: has("character"),
    advise: advising(
      "The text was damaged before it reached the file, by padding or by being cut within a character.",
      "Add a replace step that removes it, and replay.",
    ),
  },
  {
    fits: has("condition"),
    advise: advising(
      "Each value can be read, but they do not meet this condition. One was mistyped, or two are swapped.",
      "Correct them at the source. If such rows are right, change the condition, and replay.",
    ),
  },
  {
    fits: has("partition"),
    advise: advising("The table has no partition for these rows yet.", "Create it, and replay."),
  },
  {
    fits: has("overlap"),
    advise: advising(
      "The row overlaps another one of the table or the file.",
      "Correct the one that is wrong, and replay.",
    ),
  },
  {
    fits: has("refused"),
    advise: advising(
      "A trigger, a policy or a type of the table turned the row down, in the words given.",
      "Correct the rows at the source. If the table is at fault, change it, and replay.",
    ),
  },
  {
    fits: () => true,
    advise: advising(
      "A step of the mapping cannot work with these values.",
      "Correct them at the source, or change the mapping in the pipeline file, and replay.",
    ),
  },
];
