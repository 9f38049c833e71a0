import type { DateOrder } from "../../spec/types.js";

export interface Country {
  currency: string;
  /** Null where more than one order is in use. */
  dates: DateOrder | null;
}

const STATES =
  "A[KLRZ]|C[AOT]|D[CE]|FL|GA|HI|I[ADLN]|K[SY]|LA|M[ADEINOST]|N[CDEHJMVY]|O[HKR]|PA|RI|S[CD]|T[NX]|UT|V[AT]|W[AIVY]";
const EURO_NAMES =
  "Germany|Deutschland|France|Nederland|Netherlands|Belgi(?:um|que|ë)|España|Spain|Italia|Italy|Österreich|Austria|" +
  "Ireland|Portugal|Finland|GmbH|SARL|SIRET|KvK";
const EURO_CODES = "DE|FR|NL|BE|ES|IT|ATU?|IE|PT|FI";

/** What shows that a party is of a country: its name, its form of address, its company forms and its numbers. */
const SIGNS: [currency: string, dates: DateOrder | null, signs: string][] = [
  ["USD", "mdy", String.raw`United States|U\.?S\.?A|[A-Z][A-Za-z]+,? (?:${STATES}),? {1,2}\d{5}`],
  [
    "GBP",
    "dmy",
    String.raw`United Kingdom|England|Scotland|[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}|GB ?\d{2}[\dA-Z ]{7,}|\+44[ (\d]+`,
  ],
  [
    "EUR",
    "dmy",
    String.raw`${EURO_NAMES}|(?:${EURO_CODES}) ?\d{2} ?[\dA-Z]{4} ?\d{3}\w*|\+(?:3[1-49]|4[39]|35[138])[ (\d]+`,
  ],
  ["CHF", "dmy", String.raw`Switzerland|Schweiz|Suisse|CHE-\d{3}`],
  ["CAD", null, String.raw`Canada|[A-Z]\d[A-Z] \d[A-Z]\d`],
  ["AUD", "dmy", String.raw`Australia|ABN|(?:NSW|VIC|QLD) \d{4}`],
  ["NZD", "dmy", "New Zealand"],
  ["SGD", "dmy", String.raw`Singapore|Pte\.? Ltd`],
  ["HKD", "dmy", "Hong Kong"],
  ["MYR", "dmy", String.raw`Malaysia|Kuala Lumpur|Sdn\.? ?Bhd`],
  ["INR", "dmy", "India|GSTIN"],
  ["PKR", "dmy", "Pakistan"],
  ["MXN", "dmy", "(?<!New )M[eé]xico"],
  ["BRL", "dmy", "Bra[sz]il|CNPJ"],
  ["ARS", "dmy", "Argentina"],
  ["CLP", "dmy", "Chile"],
  ["COP", "dmy", "Colombia"],
  ["EGP", "dmy", "Egypt"],
  ["DKK", "dmy", "Denmark|Danmark"],
  ["NOK", "dmy", "Norway|Norge"],
  ["SEK", null, "Sweden|Sverige"],
  ["JPY", "ymd", "Japan|日本|株式会社"],
  ["CNY", "ymd", "China|中国"],
  ["TWD", "ymd", "Taiwan"],
];

const COUNTRIES = SIGNS.map(([currency, dates, signs]) => {
  // Names are also printed in capitals.
  const capitals = signs.replace(/\\.|\p{Ll}/gu, (piece) => (piece.length > 1 ? piece : piece.toUpperCase()));
  return { currency, dates, pattern: new RegExp(`(?<![A-Za-z\\d])(?:${signs}|${capitals})(?![A-Za-z\\d])`) };
});

/** The countries of which a text shows signs. Those that use the euro count as one. */
export function countriesIn(text: string): Country[] {
  return COUNTRIES.filter(({ pattern }) => pattern.test(text));
}
