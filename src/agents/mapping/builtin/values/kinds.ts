import { countryCode, currencyCode } from "../../../../core/suggest-value.js";

/** Values that tell what they are, by the concept that names them. The first that fits counts. */
const KINDS: [string, (value: string) => boolean][] = [
  ["email", (value) => /^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(value)],
  ["url", (value) => /^(?:https?:\/\/|www\.)\S+$/i.test(value)],
  ["iban", (value) => /^[A-Z]{2}\d\d(?: ?[A-Z\d]{4}){2,7} ?[A-Z\d]{1,4}$/.test(value)],
  ["ip", (value) => /^(?:\d{1,3}\.){3}\d{1,3}$/.test(value) && !/^\d+(?:\.\d{3}){3}$/.test(value)],
  [
    "phone",
    (value) =>
      /^\+\d[\d ()./-]{6,18}\d\d\d$|^\+\d\d?\d? [\d ]{8,16}$|^\(\d{2,4}\) ?[\d -]{6,12}$|^\d{3}-\d{3}-\d{4}$/.test(
        value,
      ),
  ],
  ["postcode", (value) => /^(?:[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}|[A-Z]\d[A-Z] \d[A-Z]\d|\d{5}-\d{4})$/.test(value)],
  ["currency", (value) => /^[A-Z]{3}$/i.test(value) && currencyCode(value) !== null],
  ["gender", (value) => /^(?:male|female|männlich|weiblich|homme|femme|masculino|femenino)$/i.test(value)],
  [
    "salutation",
    (value) => /^(?:mrs?|ms|miss|mx|dr|prof|herr|frau|mme|mlle|sra?|dhr|mevr)\.?$/i.test(value) && value !== "DR",
  ],
  // Two letters could as well be a state or a language.
  ["country", (value) => value.length > 2 && /^\p{L}/u.test(value) && countryCode(value) !== null],
];

/** The concept that nearly all of these values show, or null. */
export function kindOf(values: string[]): string | null {
  if (values.length === 0) return null;
  if (values.toSorted().join("").toLowerCase() === "fm") return "gender";
  for (const [kind, test] of KINDS) {
    let misses = 0;
    if (values.every((value) => test(value) || ++misses <= values.length * 0.25)) return kind;
  }
  return null;
}

/** Kinds that belong in no column but one meant for them. */
export const EXCLUSIVE_KINDS = new Set(["email", "url", "salutation", "currency", "gender"]);

/** Kinds whose names promise them: a column called email that holds none is something else. */
export const PROMISED_KINDS = new Set(["email", "url", "iban"]);
