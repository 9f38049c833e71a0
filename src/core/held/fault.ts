/**
 * A held row keeps only the words of its reasons, so this is the one place that reads them. Each pattern goes by how
 * the problem starts: what follows may be the user's own text, such as a rule's name or an allowed value.
 */
const FAULTS = {
  date: /^is not a (?:real |plain )?(?:date|time)/,
  decimalMark: /^is not a number with |^can be read as two numbers/,
  number: /^is not a (?:plain )?number/,
  fraction: /^is not a whole number/,
  otherType: /^is not (?:a UUID|JSON)|^is neither true/,
  unit: /^is in \S+, unlike the rest|^is a percentage|^lacks its column's percent sign/,
  codeAsNumber: /^is in exponent form|^has leading zeros/,
  zone: /^(?:does not exist|happens twice) in |^(?:names no|has a) time zone/,
  empty: /^is empty|^the database refused it: .*violates not-null/,
  unknownValue: /^is not one of|^is not in the mapping's lookup/,
  orphan: /^is not in |^the database refused it: .*violates foreign key/,
  severalRows: /^is the key of several rows|^is in more than one row/,
  taken: /^is in .* already|^the database refused it: .*violates unique/,
  repeat: /^is on an earlier line too/,
  range: /^is (?:not )?(?:above|below|after|before) |^is too large/,
  form: /^is (?:longer|shorter) than|^does not match/,
  precision: /^has more (?:decimal places|digits)|^is finer than|^has a (?:time of day|date), which/,
  character: /^has (?:a NUL|half of a Unicode) character/,
  condition: /^breaks the (?:rule|constraint)|^the database refused it: .*violates check/,
  partition: /^the database refused it: no partition of/,
  overlap: /^the database refused it: .*violates exclusion/,
  refused: /^the database refused it|^is not a valid /,
};

/** Of a row that could not be read soundly. */
const DAMAGES = {
  encoding: /bytes that are not/,
  brokenLine: /cut off|quote|line break/,
};

/** What is wrong with a held row, whatever the words. */
export type Fault = keyof typeof FAULTS | keyof typeof DAMAGES | "damage" | "other";

export function faultOf(problem: string, isDamaged: boolean): Fault {
  const [fault] = Object.entries(isDamaged ? DAMAGES : FAULTS).find(([, words]) => words.test(problem)) ?? [];
  return (fault as Fault | undefined) ?? (isDamaged ? "damage" : "other");
}
