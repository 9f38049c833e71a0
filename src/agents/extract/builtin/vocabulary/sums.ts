import { anywhere, atStart, exactly } from "./phrases.js";

/** What a labelled amount is. `subtotal` may include tax, `net` does not. `final` is a total that says it is the last. */
export type Role =
  | "final"
  | "total"
  | "due"
  | "subtotal"
  | "net"
  | "tax"
  | "discount"
  | "shipping"
  | "charge"
  | "withheld"
  | "rounding"
  | "paid"
  | "change"
  | "carried"
  | "other";

const TAX =
  "tax(?:es)?|vat|[ghpqs]st|[csi]gst|mwst|ust|(?:mehrwert|umsatz)?steuer|tva|iva|btw|moms|mva|alv|impuestos?|imposta";
const TOTAL = `totals?|totale|totaal(?: bedrag)?|totalt|summe|gesamt(?: betrag| summe| preis)?|summa|razem|suma|jumlah|yhteensa|i alt`;
const AMOUNT = "amount|amt|betrag|montant|importe|importo|bedrag|belopp|valor|kwota|wartosc";
const WITHOUT = "ex|exc|excl|excluding|exclusive(?: of)?|exclusief|exkl|before|pre|without|ohne|hors|sin|sem|senza";
const WITH = "inc|incl|including|inclusive(?: of)?|inclusief|inkl|with|after|mit|con|com";

export const HAS_TAX = anywhere(TAX);
export const TAX_SUMMARY = anywhere(`(?:${TAX}) (?:summary|analysis|breakdown|ubersicht|specificatie)`);
export const CARD = anywhere(
  "visa|master(?: card)?|amex|debit|maestro|(?:ec |giro)?(?:karte|card)|carte|tarjeta|eftpos",
);
const IS_TOTAL = anywhere(TOTAL, AMOUNT);

/** The first that fits a label decides. */
const ROLES: [Role, (key: string) => boolean][] = (
  [
    [
      "carried",
      anywhere(
        "(?:carried|brought) (?:forward|over)|ubertrag|a reporter|suma y sigue|riporto|page (?:sub )?total|(?:sub )?total (?:of |this )?page|[bc]/f(?:wd)?",
      ),
    ],
    [
      "other",
      anywhere(`qty|quantity|total items?(?![\\s]*disc)|items? (?:count|sold)|savings?|saved|points?|weight|gewicht|poids|hours|capital
        balance forward|(?:gift|loyalty) card balance|cash back|previous|last (?:bill|invoice)|limit|suggested|skonto|escompte|late (?:fee|payment)|(?:if paid|total|amount due) after (?!tax|vat|gst|disc|adj|round)[a-z]*`),
    ],
    [
      "change",
      atStart(
        "(?:your |cash )?change|ruckgeld|wechselgeld|zuruck|rendu|monnaie|cambio|resto|wisselgeld|troco|reszta|baki",
      ),
    ],
    ["final", anywhere(`(?:${TOTAL}|${AMOUNT}) (?:rounded|after (?:adj|rounding))|round(?:ed|ing)? (?:${TOTAL})`)],
    [
      "rounding",
      anywhere("round(?:ing|ed)?|rnd|adj|rundung|arrondi|redondeo|arrotondamento|afronding|(?:ores)?avrundning"),
    ],
    ["withheld", anywhere("withh(?:olding|eld)|retencion|irpf|ritenuta")],
    ["tax", exactly(`(?:${TAX}) sub total`)],
    ["net", exactly("net|nett")],
    ["subtotal", exactly("merchandise|goods|sales amount")],
    ["final", exactly("gross|(?:total|amount) charged|(?:total )?(?:current|new) charges")],
    ["paid", anywhere("abschlag(?:s [a-z]+)?|prepayment|advance payment|gift (?:card|voucher)")],
    [
      "net",
      anywhere(`(?:${WITHOUT}) (?:${TAX})|(?:total|montant) h t|netto(?: betrag| summe)?|base imponible|imponibile|untaxed|taxable
        (?:${TOTAL}) (?:${WITHOUT})(?![\\s]*disc)|net (?:amount|value)|total net(?! a)`),
    ],
    [
      "subtotal",
      anywhere(
        `sub (?:total|totaal|totale|ttl)|zwischen (?:summe|total)|sous total|delsumma|warenwert|(?:items?|goods|merchandise) total`,
      ),
    ],
    [
      "tax",
      atStart(
        `total includes|(?:${TAX}) (?:included|payable|total|amount)|includes|davon|enthaltene?|dont|waarvan|varav`,
      ),
    ],
    [
      "final",
      anywhere(`(?:grand|invoice|final|nett|gross) (?:total|amount|amt)|total (?:invoice|for this invoice|general|factura|fattura|documento)
        (?:${TOTAL}|${AMOUNT})[^\\d]{0,16}(?:${WITH})(?: \\d+ %)? (?:${TAX})|ttc|brutto(?: betrag| summe)?|(?:rechnungs|end|gutschrifts?) (?:betrag|summe)
        gesamt betrag|factuur (?:bedrag|totaal)|total credit|credit total`),
    ],
    [
      "due",
      anywhere(`due|payable|to pay|pay this amount|to be paid|balance|outstanding|zu zahlen(?:der)?|zahlbetrag|restbetrag|a payer|a pagar|da pagare|te betalen|att betala
        do zaplaty|solde`),
    ],
    [
      "discount",
      anywhere("disc|discounts?|rabatt?|nachlass|remise|descuento|desconto|sconto|korting|coupon|voucher|promo"),
    ],
    [
      "paid",
      anywhere(`cash(?! (?:sales?|bill))|tender(?:ed)?|paid|payments?|received|deposit|prepaid|card|visa|master(?: card)?|amex|debit|maestro
        credits? applied|^credits$|bar|gegeben|(?:ec |giro)?(?:karte|card)|karten zahlung|bezahlt|anzahlung|especes|carte|cb|acompte|efectivo|tarjeta
        entregado|contanti|acconto|contante?|pin(?:nen)?|contactless|eftpos|pagamento|pagato|betaald|tunai`),
    ],
    ["tax", { test: (key: string) => HAS_TAX.test(key) }],
    [
      "shipping",
      anywhere(`shipping|delivery|freight|postage|carriage|versand(?: kosten)?|fracht|porto|(?:frais de )?(?:port|livraison)|envio|portes
        spedizione|verzend kosten|frakt`),
    ],
    [
      "charge",
      anywhere(
        "service (?:charge|chg|fee)|(?<=% )service$|^service(?=\\W+[\\d.]+%)|svc|surcharge|serv (?:charge|chg)|levy|handling|tip|gratuity|trinkgeld|pourboire|propina|bollo",
      ),
    ],
    ["total", anywhere(TOTAL)],
    ["total", exactly(AMOUNT)],
  ] satisfies [Role, Pick<RegExp, "test">][]
).map(([role, pattern]) => [role, (key) => pattern.test(key)]);

/** Longer labels are sentences, or items. */
const MOST_WORDS = 7;

export function roleOf(key: string): Role | undefined {
  if ((key.match(/[a-z]{2,}/g)?.length ?? 0) > MOST_WORDS) return undefined;
  return ROLES.find(([, fits]) => fits(key))?.[0];
}

export const saysTotal = (key: string) => IS_TOTAL.test(key);

/** The sums that a field may ask for, by its name. */
export const SUM_NAMES = {
  total:
    exactly(`(?:grand |gross |final )?(?:${TOTAL}|${AMOUNT}|sum)(?: amount| price| cost| gross| ttc| (?:${WITH}) (?:${TAX}))?
    gross|brutto(?: betrag)?|rechnungs betrag|amount total`),
  net: exactly(`(?:(?:${TOTAL}|${AMOUNT}) )?(?:net|netto|untaxed|taxable|ht|(?:${WITHOUT}) (?:${TAX}))(?: (?:${TOTAL}|${AMOUNT}))?
    base imponible|imponibile`),
  subtotal: exactly("sub (?:total|totaal)(?: amount)?|zwischensumme|sous total"),
  tax: exactly(`(?:(?:${TOTAL}|${AMOUNT}|sales) )?(?:${TAX})(?: (?:${TOTAL}|${AMOUNT}))?`),
  due: exactly("(?:amount|balance|total) (?:due|payable|outstanding)|balance|due amount"),
  discount: exactly("(?:total )?(?:discount|rabatt|remise|descuento)(?: amount)?"),
  shipping: exactly("(?:shipping|freight|delivery|postage|versand)(?: amount| costs?| fee| charge| kosten)?"),
  change: exactly("change"),
};

export type SumName = keyof typeof SUM_NAMES;
