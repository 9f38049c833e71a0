import { quote } from "../../../../spec/words.js";
import { split } from "../names/lexicon.js";
import { matchOf } from "../plain-matches.js";
import { type Compound, cellOf, computing } from "./compound.js";

/** From ISO 4217. Intl gives the digits that are shown, which differ for some currencies. */
const NO_MINOR_UNIT = split("BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF");
const THOUSANDTHS = split("BHD IQD JOD KWD LYD OMR TND");

/** Minor units beside currencies that do not all have a hundred of them. */
export const minorUnitsByCurrency: Compound = ({ slot, plain, sources }) => {
  if (plain?.pair.rescaling?.power !== -2 || plain.match.rivals) return null;
  const isOdd = (code: string) => [...NO_MINOR_UNIT, ...THOUSANDTHS].includes(code.toUpperCase());
  const currency = sources.find(({ contents }) => contents.kind === "currency" && [...contents.distinct].some(isOdd));
  if (!currency) return null;
  const isIn = (codes: string[]) => `oneOf(upper(${cellOf(currency.name)}), "${codes.join('", "')}")`;
  const expression = `$1 / (${isIn(NO_MINOR_UNIT)} ? 1 : ${isIn(THOUSANDTHS)} ? 1000 : 100)`;
  return matchOf(
    slot,
    [plain.pair.source],
    computing(expression),
    1.5,
    false,
    `minor units of the currency in ${quote(currency.name)}`,
  );
};
