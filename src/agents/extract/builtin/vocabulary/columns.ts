import { anywhere, atStart } from "./phrases.js";

export type ColumnRole =
  "position" | "code" | "quantity" | "price" | "discount" | "tax" | "unit" | "amount" | "description";

/** The first that fits a heading, or the name of an item's field, decides. */
const HEADINGS: [ColumnRole, RegExp][] = [
  ["position", /^(?:#|pos\.?|position|no\.?|nr\.?|lp\.?|line|s\/n)$/],
  [
    "code",
    anywhere("sku|code|ref|reference|(?:item|part|art|artikel|product) (?:no|nr|number|nummer|id)|codigo|codice|ean"),
  ],
  [
    "quantity",
    atStart(
      "qty|quantity|quantite|qte|menge|anzahl|anz|aantal|cantidad|cant|quantita|q ta|qtd|quantidade|ilosc|antal|nombre|hours|hrs|stunden|heures|horas|uren|days|units$|shipped|uds|unidades",
    ),
  ],
  ["discount", atStart("disc|discount|rabatt?|remise|dto|descuento|sconto|korting")],
  ["tax", atStart("tax(?:es)?|vat|gst|mwst|ust|tva|iva|btw|moms")],
  [
    "price",
    anywhere(
      "unit (?:price|cost)|price (?:per|each|unit)|each|rate|u p|p u|einzel(?: preis)?|e preis|stuck preis|unitaire|unit(?:ario)? ht|unitario|per stuk|stuk(?:s)? prijs|a pris|enhe[dt]spris|cena|tarief|satz|ep",
    ),
  ],
  [
    "amount",
    anywhere(
      "amount|amt|total|totale|totaal|sub total|ext(?:ended|ension)?|betrag|gesamt(?: preis)?|g preis|summe|montant|importe|importo|bedrag|belopp|summa|wartosc|valor|net|netto|fees?|charges?|gp",
    ),
  ],
  ["price", anywhere("price|cost|preis|prix|precio|prezzo|preco|prijs|pris")],
  ["unit", atStart("unit|uom|einheit|unite|unidad|eenheid|u m")],
  [
    "description",
    anywhere(`descriptions?|items?|products?|services?|details|particulars|activity|name|bezeichnung|beschreibung|leistung|artikel|designation
    libelle|article|prestation|descripcion|concepto|articulo|descrizione|descricao|omschrijving|nazwa|beskrivning|benamning`),
  ],
];

export const columnRole = (key: string) => HEADINGS.find(([, pattern]) => pattern.test(key))?.[0];
