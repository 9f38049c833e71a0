import { quote } from "../../../../spec/words.js";
import type { Source } from "../columns.js";
import { split } from "../names/lexicon.js";
import { matchOf } from "../plain-matches.js";
import { type Compound, cellOf, computing } from "./compound.js";
import { holding } from "./signs.js";

/** From ISO 4217. Intl gives the digits that are shown, which differ for some currencies. */
const NO_MINOR_UNIT = split("BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF");
const THOUSANDTHS = split("BHD IQD JOD KWD LYD OMR TND");

const ODD = [...NO_MINOR_UNIT, ...THOUSANDTHS];

const isIn = ({ name }: Source, codes: string[]) => `oneOf(upper(${cellOf(name)}), "${codes.join('", "')}")`;

/** Minor units beside currencies that do not all have a hundred of them. */
export const minorUnitsByCurrency: Compound = ({ slot, plain, sources }) => {
  if (plain?.pair.rescaling?.power !== -2 || plain.match.rivals) return null;
  const isOdd = (code: string) => ODD.includes(code.toUpperCase());
  const currency = sources.find(({ contents }) => contents.kind === "currency" && [...contents.distinct].some(isOdd));
  if (!currency) return null;
  const expression = `$1 / (${isIn(currency, NO_MINOR_UNIT)} ? 1 : ${isIn(currency, THOUSANDTHS)} ? 1000 : 100)`;
  return matchOf(
    slot,
    [plain.pair.source],
    computing(expression),
    1.5,
    false,
    `minor units of the currency in ${quote(currency.name)}`,
  );
};

/** The guard for cents, against a later row in a currency that has no hundredths. */
export function otherCurrency(sources: Source[]): string | null {
  const currency = sources.find(({ contents }) => contents.kind === "currency");
  return currency ? `${isIn(currency, ODD)} ? ${holding("its currency has no hundredths")} : $1` : null;
}
