import type { CellKind } from "./cell-kind.js";

/** The words by which people mark names, totals and notes. Each is one piece of evidence, never the whole case. */
const words = (list: string): string[] => list.trim().split(/\s+/);

const DATE_NAMES = words("date datum fecha time timestamp created updated buchungstag дата 日付 日期 날짜");
const NUMBER_NAMES = words(`amount price qty quantity balance cost debit credit age count weight salary revenue score
  betrag preis menge saldo montant prix quantité importe precio cantidad importo prezzo bedrag valor kwota
  сумма цена 金額 金额 数量 금액`);
const COLUMN_NAMES = new Set([
  ...DATE_NAMES,
  ...NUMBER_NAMES,
  ...words(`id name surname title description type category status code key value label number sku item product
  customer client supplier vendor account reference ref order invoice email phone address street city town state
  region country zip postcode year month day currency unit units note notes comment comments memo details department
  first last full company employee user url field source total sales rate nr nummer vorname nachname ort stadt land kunde artikel
  beschreibung bezeichnung nom prénom ville pays libellé produit nombre ciudad país producto descripción nome città
  descrizione naam omschrijving nazwa název имя город название 名前 氏名 名称 姓名 이름`),
]);

function wordsOf(name: string): string[] {
  const spaced = name.slice(0, 100).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  return spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
}

export function isCommonName(cell: string): boolean {
  const parts = wordsOf(cell);
  return parts.length <= 3 && parts.some((part) => COLUMN_NAMES.has(part));
}

export function isOnlyCommonNames(cell: string): boolean {
  return isCommonName(cell) && wordsOf(cell).every((part) => COLUMN_NAMES.has(part));
}

/** The kind of value that a column of this name is sure to hold, if any. */
export function kindNamedBy(name: string): CellKind | undefined {
  const last = wordsOf(name).at(-1) ?? "";
  if (DATE_NAMES.includes(last)) return "date";
  if (last === "url" || last === "email") return "address";
  return NUMBER_NAMES.includes(last) ? "number" : undefined;
}

const UNIT =
  /^(?:[([].{1,20}[)\]]|[%‰#\p{Sc}]|°.?|deg ?[cf]?|[kmcµn]?(?:[gmlsvw]|pa|hz|wh)[23²³]?|h|t|min|hours|days|years|pcs|units?|lbs?|ft|eur|usd|gbp|chf|\p{L}{1,3}\/\p{L}{1,3}[23²³]?|[ymd]{2,4}[-/.][ymd]{2}[-/.][ymd]{2,4})$/iu;

export function isUnit(cell: string): boolean {
  return UNIT.test(cell.trim());
}

export const TOTAL_WORDS = words(`total totals subtotal subtotals sub-total sum summe gesamt gesamtsumme zwischensumme
  ergebnis gesamtergebnis  insgesamt totaal subtotaal totale totali totales totaux sous-total totalt summa suma razem celkem összesen yhteensä
  toplam итого всего 合計 合计 总计 總計 小計 小计 합계`);
/** Summaries other than sums, which no adding up can confirm. */
export const AVERAGE_WORDS = words("average averages mean median durchschnitt mittelwert moyenne promedio gemiddelde");
const TOTAL = `(?:${TOTAL_WORDS.join("|")})`;
const ONLY_TOTAL = new RegExp(
  String.raw`^[*=\- ]*(?:(?:grand|sub|overall|report|page) )?${TOTAL}(?: (?:general|général|generale|geral|amount))?(?: ?\(.*\))?[:*=\- ]*$`,
  "iu",
);
const WITH_TOTAL = new RegExp(String.raw`^${TOTAL}[\s:]|\s${TOTAL}:?$`, "iu");

/** `whole` for "Grand total:", and `part` for "Total for March" and "Total Energies" alike. */
export function totalWording(cell: string): "whole" | "part" | undefined {
  const text = cell.trim();
  if (text.length > 80) return undefined;
  if (ONLY_TOTAL.test(text)) return "whole";
  return WITH_TOTAL.test(text) ? "part" : undefined;
}

const BALANCE =
  /^(?:(?:opening|closing|beginning|starting|ending|previous) balance|(?:balance )?(?:brought|carried) (?:forward|down)|balance [bc]\/[fd]|(?:anfangs|end|eröffnungs|schluss|begin|eind)saldo|(?:alter|neuer) (?:saldo|kontostand)|übertrag|saldovortrag|saldo (?:inicial|iniziale|finale?|anterior)|solde (?:initial|final)|(?:ancien|nouveau) solde)$/iu;

/** These are also names of shops, or what an entry is about. */
const MAYBE_BALANCE =
  /^(?:(?:new|account|available|current|ledger|final|statement) )?balance$|^(?:(?:aktueller |konto|buch)?saldo|(?:aktueller )?kontostand|solde)(?: (?:actual|attuale|contabile|comptable|disponible|disponibile))?$/iu;
/** As in "Kontostand vom 31.03.2025:" and "Balance (EUR)". */
const AFTER_BALANCE =
  /(?: (?:as (?:at|of)|at|on|am|vom|zum|per|au|al|a|op))? \d{1,4}[-./]\d\d?[-./]\d{1,4}$| \(\S{1,3}\)$/iu;

export function balanceWording(cell: string): "sure" | "maybe" | undefined {
  if (cell.length > 60) return undefined;
  const text = cell.trim().replace(/\s+/g, " ").replace(/ ?:$/, "").replace(AFTER_BALANCE, "");
  if (BALANCE.test(text)) return "sure";
  return MAYBE_BALANCE.test(text) ? "maybe" : undefined;
}

const NOTE = new RegExp(
  [
    String.raw`^(?:\*+|[†‡¹²³©]|\(\w\)|\[\w\]) ?\p{L}+\s`,
    String.raw`^(?:sources?|notes?|footnotes?|n\.?b\.?|disclaimer|legend|quelle|hinweis|fuente|nota|fonte|bron|remarque) ?\d?\s?:`,
    String.raw`^(?:(?:report |file |data )?(?:generated|exported|printed|created|prepared|downloaded|extracted)(?::| (?:on|at|by|from|with|\d))|copyright\s|page \d+ of)`,
    "^[-*=# ]*end of (?:the )?(?:report|file|data|statement|list|export)",
  ].join("|"),
  "iu",
);
const CLOSING_LINE =
  /^(?:\(\d+ (?:rows?|records?)(?: affected)?\)|\d+ (?:rows?|records?) (?:selected|exported|in set).*|(?:total |number of )?(?:rows|records|row count|record count): ?\d+|```)$/i;

export function isWordedAsNote(text: string): boolean {
  return NOTE.test(text.trim()) || isClosingLine(text);
}

/** What a database client or a chat puts below a table. */
export function isClosingLine(text: string): boolean {
  return CLOSING_LINE.test(text.trim());
}

/** "# note" and "## note", but not "#1042", "#ff0000" or a lone "#", which names a column of row numbers. */
export function isWordedAsComment(cells: readonly string[]): boolean {
  const first = cells[0] ?? "";
  return /^(?:#+|\/\/)\s+\S|^##|^#[A-Za-z][^:=]*[:=]/.test(first) || (cells.length === 1 && /^#(?!\d)/.test(first));
}

/** A line that is drawn, as under the header of a printed table. */
export function isRuler(cells: readonly string[]): boolean {
  return cells.every((cell) => /^[-=_+|:─ ]*$/.test(cell)) && cells.some((cell) => /[-=_─]{3}/.test(cell));
}
