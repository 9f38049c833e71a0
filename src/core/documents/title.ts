import type { DocumentText } from "../../spec/document.js";
import { fold, withoutAccents } from "../values/words.js";
import { type Cell, linesOf } from "./lines.js";

/** What business documents call themselves. Of two kinds in one title, the earlier here holds: "pro forma invoice". */
const KINDS = Object.entries({
  reminder:
    "reminder|(?:overdue|past due|final|dunning) notice|mahnung|zahlungserinnerung|relance|rappel|herinnering|" +
    "betalingsherinnering|aanmaning|recordatorio|sollecito",
  "credit note":
    "credit (?:note|memo|invoice)|gutschrift|stornorechnung|avoir|creditnota|creditfactuur|nota (?:de|di) credito",
  "pro forma": "pro ?forma(?: invoice)?|proformarechnung|draft invoice",
  quote: "quote|quotation|estimate|proposal|angebot|kostenvoranschlag|devis|offerte|presupuesto|cotizacion|preventivo",
  "order confirmation": "order (?:confirmation|acknowledge?ment)|sales order|auftragsbestatigung|orderbevestiging",
  "purchase order": "purchase order|bestellung|bon de commande|inkooporder|orden de compra|ordine d acquisto",
  "delivery note":
    "(?:delivery|d[ie]spatch) (?:note|order|slip)|packing (?:slip|list)|bill of lading|lieferschein|bon de livraison|pakbon|albaran",
  statement: "statement(?: of account)?|remittance advice|kontoauszug",
  newsletter: "newsletter|bulletin",
  receipt:
    "receipt|cash (?:bill|sales?)|quittung|kassenbon|kassenbeleg|recu|ticket de caisse|kassabon|recibo|ricevuta|scontrino",
  invoice: "invoice|bill|rechnung|facture|factuur|factura|fattura|fatura|faktura|lasku",
  contract:
    "contract|agreement|lease|\\p{L}*vertrag|\\p{L}*vereinbarung|contrat|\\p{L}*overeenkomst|contrato|contratto",
  ticket: "ticket|(?:support|service|help) (?:request|case|chat)|chat transcript|incident|supportanfrage",
}).map(([kind, words]) => ({ kind, pattern: new RegExp(`(?<!\\p{L})(?:${words})s?(?!\\p{L})`, "u") }));

const TOP_LINES = 25;
const LONGEST_TITLE = 6;
const NUMBERED = /^ ?(?:s?n(?:umber|ummer|umero|[or°º])?|id|ref)? ?(?:\S*\d.*)?$/;
const REFERS = /(?:^| )(?:your|our|per|see|re|ref|original|this|the|ihre?|votre|uw)(?: |$)/;
const STAMP = /\b(?:cancell?ed|void(?:ed)?|draft|entwurf|annulee?|brouillon|anulada|annullata)\b|\bstorn(?:o|iert)/;
const NOT_AN_INVOICE = /\bnot an? (?:tax |vat )?invoice\b/i;

const plain = (text: string) =>
  withoutAccents(fold(text))
    .replace(/(?<=^|\s)(\p{L}) (?=\p{L}(?:\s|$))/gu, "$1")
    .replace(/[^\p{L}\d°º]+/gu, " ")
    .trim();

/** The kind that some words name, and the words before and after its name. */
export function kindNamedBy(text: string) {
  const words = plain(text);
  for (const { kind, pattern } of KINDS) {
    const found = pattern.exec(words);
    if (found) return { kind, before: words.slice(0, found.index), after: words.slice(found.index + found[0].length) };
  }
  return null;
}

/** A heading is its kind's name alone. A label also gives a number, which may be that of another document. */
function claimOf(cell: Cell): { kind: string; isHeading: boolean } | null {
  // The letters that lead a number, as in "RE-2025-12", are no word of the title.
  const text = cell.text.replace(/^subject:/i, "").replace(/(?<=[\s#])[A-Z]{1,5}[-/](?=\d)/, "");
  const named = kindNamedBy(text);
  const words = text.match(/\S{2,}/g) ?? [];
  if (!named || words.length > LONGEST_TITLE + 2) return null;
  const { kind, before, after } = named;
  if (kind === "reminder" || kind === "newsletter") return { kind, isHeading: true };
  const isContract = kind === "contract" && /^ (?:of|for|de) \D+$/.test(after);
  const isOfSender = /^ from \D+/.test(after) || /^ (?:copy|original|duplicate)$/.test(after);
  if (!isContract && !isOfSender && (!NUMBERED.test(after) || REFERS.test(before))) return null;
  if (/ (?:with|about|on|in|my|of|for) $/.test(` ${before}`) || before.split(" ").length > LONGEST_TITLE) return null;
  const { cells } = cell.line;
  const next = cells[cells.indexOf(cell) + 1];
  const hasValue = text.includes(":") || (next !== undefined && /^\S*\d\S*$/.test(next.text)) || cells.length > 3;
  return { kind, isHeading: isContract || (after === "" && !hasValue) };
}

/** Alone, or beside the title. */
function isStamp({ text }: Cell): boolean {
  const rest = plain(text).replace(STAMP, "").trim();
  const named = kindNamedBy(rest);
  return (
    rest !== plain(text) && (rest === "" || (!!named && NUMBERED.test(named.after) && /^(?:tax )?$/.test(named.before)))
  );
}

/** What the top of a document says that it is. More than one kind means that it is not clear. */
export function titleKinds(text: DocumentText): string[] {
  const top = linesOf(text).slice(0, TOP_LINES);
  const claims = top.flatMap(({ cells }) => cells.flatMap((cell) => claimOf(cell) ?? []));
  const headings = claims.filter(({ isHeading }) => isHeading);
  const kinds = new Set((headings.length > 0 ? headings : claims.slice(0, 1)).map(({ kind }) => kind));
  if (kinds.has("invoice") && text.pages.some((page) => NOT_AN_INVOICE.test(page))) kinds.add("pro forma");
  if (kinds.has("invoice") && top.some(({ cells }) => cells.some(isStamp))) kinds.add("void");
  if (top.some((line) => /^\W*refund\W*$/i.test(line.text))) kinds.add("refund");
  return [...kinds].sort();
}
