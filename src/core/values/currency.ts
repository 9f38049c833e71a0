const CODES = (
  "AED ARS AUD BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR ISK JPY KES KRW MXN MYR NGN NOK " +
  "NZD PEN PHP PKR PLN RMB RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR"
).split(" ");

export const CURRENCY_PATTERN =
  `(?:US|AU|CA|NZ|HK|NT|MX|[ACRS])?\\p{Sc}|${CODES.join("|")}|` +
  "[Ee]uros?|EURO|[Ee]ur|usd|gbp|chf|[kK]r\\.?|zł|Kč|Ft|lei|Fr\\.|Rs\\.?|руб\\.?|円|元";

/** What each sign may stand for, the likeliest first. */
const MEANINGS = new Map(
  Object.entries({
    "€ EURO EUROS": "EUR",
    $: "USD CAD AUD NZD MXN SGD HKD ARS CLP COP TWD BRL",
    US$: "USD",
    "A$ AU$": "AUD",
    "C$ CA$": "CAD",
    R$: "BRL",
    "£": "GBP EGP",
    "¥ ￥": "JPY CNY",
    円: "JPY",
    "元 RMB": "CNY",
    "₹": "INR",
    RS: "INR PKR",
    "₽ РУБ": "RUB",
    KR: "SEK NOK DKK ISK",
    FR: "CHF",
    ZŁ: "PLN",
    KČ: "CZK",
    FT: "HUF",
    LEI: "RON",
  }).flatMap(([signs, codes]) => signs.split(" ").map((sign) => [sign, codes.split(" ")] as const)),
);

/** The codes that a sign may stand for. Of `$ CAD`, the last part tells. */
export function currenciesOf(sign: string): string[] {
  const key = sign.toUpperCase().replace(/^.* |\.$/g, "");
  return MEANINGS.get(key) ?? [key];
}

export function isSameCurrency(a: string, b: string): boolean {
  return currenciesOf(a)[0] === currenciesOf(b)[0];
}

/** These codes are also words or usual abbreviations. */
const WORDS = new Set(["TRY", "PEN", "COP", "PHP", "RON", "RUB", "SAR", "NOK", "SEK"]);

/** The currency that the words of a column's name state, as in `price_usd`. */
export function currencyNamedBy(words: string[]): string | undefined {
  const named = words.map((word) => word.toUpperCase()).filter((word) => CODES.includes(word) && !WORDS.has(word));
  return named.length === 1 ? currenciesOf(named[0] ?? "")[0] : undefined;
}
