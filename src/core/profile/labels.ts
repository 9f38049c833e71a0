import { mentions, nameWords } from "../name-words.js";
import { isNullWord } from "../values/words.js";
import type { ColumnProfile } from "./column-profile.js";

/** Digits under these names are labels, and the next file may bring a leading zero or a letter. */
const namesLabel = mentions(
  "zip zipcode postcode postal postalcode plz postleitzahl phone *phone tel telefon* telefono fax msisdn ssn iban " +
    "isbn ean upc gtin barcode imei sku version sortcode cpf cnpj",
);
const namesQuantity = mentions(
  "count total sales price amount cost bill calls minutes qty quantity rate share percent pct fee charge* weight",
);
const namesIdentifier = mentions(
  "id no nr num number *nummer numero code ref reference key invoice account konto serial part item lot batch card tracking " +
    "pos position section chapter mobile prefix",
);

export const isLabelName = (name: string) => namesLabel(name) && !namesQuantity(name);

/** Weaker than a label's name: plain whole numbers under it are still numbers. */
export const isIdentifierName = (name: string) => namesIdentifier(name) && !namesQuantity(name);

const IP_ADDRESS = /^(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)(?:\.(?!$)|$)){4}$/;

/** `1.100` and `(212)`, which as numbers would be 1100 and -212. */
const PUNCTUATED = /^\d{1,3}(?:[. ]\d{3})+$|^\(\d+\)$/;

/** Whether cells that read as numbers are names of things, which a number would spell differently or not hold. */
export function holdsLabels({ name, numbers, samples, codes, others }: ColumnProfile): boolean {
  if (numbers.leadingZeros.count > 0) return true;
  if (numbers.currencies.size > 0 || numbers.percents.count > 0) return false;
  const filled = samples.filter((sample) => !isNullWord(sample));
  const areAll = (pattern: RegExp) => filled.length > 0 && filled.every((sample) => pattern.test(sample));
  if (isLabelName(name) || areAll(IP_ADDRESS)) return true;
  const arePlus = numbers.pluses * 2 > numbers.count && numbers.negatives === 0;
  if (arePlus && numbers.min >= 1e7) return true;
  if (!isIdentifierName(name)) return false;
  // Items 1.1 and 1.10 are two.
  const fractions = filled.flatMap((sample) => /^\d+\.(\d+)$/.exec(sample)?.[1] ?? []);
  const hasTelling = fractions.some(
    (digits) => /[1-9]0+$/.test(digits) && fractions.some((other) => other.length < digits.length),
  );
  if (hasTelling && namesIdentifier(nameWords(name).at(-1))) return true;
  // The last word tells "account number" from "number of visitors".
  if (namesIdentifier(nameWords(name).at(-1)) && areAll(PUNCTUATED)) return true;
  // C5363 among invoice numbers, the dialling code +44, and ids that a spreadsheet has turned into 4.00638E+12.
  return (codes > 0 && codes * 2 >= others.count) || arePlus || numbers.exponents * 10 > numbers.count;
}
