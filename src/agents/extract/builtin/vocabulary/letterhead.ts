import { CREDIT_NOTE, INVOICE } from "./concepts.js";
import { anywhere, atStart, exactly, phrases } from "./phrases.js";

/** Those that are no ordinary word, and so may stand anywhere in a line. */
const FORMS = `sdn(?: bhd)?|bhd|berhad|s/b|(?:pty |pte |pvt |co )?(?:ltd|limited)|llc|llp|plc|inc|incorporated|corp|corporation
  gmbh(?: & co kg)?|ohg|gbr|sarl|sasu|eurl|s r l|s\\.p\\.a|b\\.v|n\\.v|s\\.a(?:\\.[su])?|s\\.l(?:\\.u)?|sp z o o|s\\.r\\.o|lda|ltda|aps|a/s|e\\.k`;
const SHORT_FORMS = "ag|kg|ug|se|sa|sas|sl|spa|bv|nv|ab|as|oy|sb|lp";

/** A company's legal form, at the end of its name. */
export const LEGAL_FORM = new RegExp(
  `(?<![a-z\\d])${phrases(FORMS)}(?![a-z])\\.?|(?<=[a-z]{2},? )${phrases(SHORT_FORMS)}\\.?(?=$|,| [-·•(])`,
);

export const TRADE =
  anywhere(`enterprises?|trading|company|& co|& sons?|restaurant|restoran|ristorante|trattoria|cafe|bistro|bakery|backerei
  boulangerie|pharmacy|apotheke|pharmacie|farmacia|hardware|(?:super|mini)? (?:market|markt|mart)|supermercado|stores?|shop|hotel|kedai
  perniagaan|syarikat|stationery|book stores?|services|studio|garage`);

export const STREET =
  anywhere(`street|st|road|rd|avenue|ave|av|avda|boulevard|blvd|bd|lane|ln|drive|way|square|highway|hwy|parkway|place|court
  floor|flr|(?:level|suite|unit|block|lot)(?=.{0,40}\\d|\\W+[a-z](?![a-z]))|p o box|postfach|postbus|[a-z]*(?:straße|strasse|str|weg|platz|allee|gasse|damm|ring|ufer|straat|laan|plein|gracht|kade|gatan|vagen|gade|vej|katu)
  c/(?!o)|rue|chemin|quai|route|impasse|calle|carrer|plaza|paseo|via|viale|piazza|corso|rua|ul|jalan|jln|jl|lorong|persiaran|lebuh|taman|tmn|batu`);

export const BUILDING = anywhere(
  "mall|centre|center|tower|building|park|estate|complex|kompleks|wisma|bangunan|menara|bandar",
);

export const POSTCODE =
  /(?<![\w/-])(?:\d{5}(?:-\d{4})?|\d\d-\d{3}|\d{4}-\d{3}|[a-z]{1,2}\d[a-z\d]? \d[a-z]{2}|[a-z]\d[a-z] \d[a-z]\d)(?![\w/-])|(?:^|, ?|[·•-] )(?:[a-z]{1,2}-)?(?:\d{4}|\d{3} \d\d) [a-z]{2}|[a-z] \d{4}$/;

const CONTACT = `tel|telephone|telefon|telefono|phone|ph|fax|h/p|hp|mobile|hotline|whatsapp|e mail|web site|www|https?
  gst|vat|tax id|sst|ust|steuer (?:nr|nummer)|tva|btw|kvk|siret|siren|rcs|hrb|p iva|nif|cif|nip|abn|iban|bic|org nr|roc|brn
  (?:co|company|business|br) (?:no|reg|number)|reg(?:istration)? no`;

/** How to reach a company, and the numbers that it is registered under. */
export const CONTACT_WORD = anywhere(CONTACT);
export const CONTACT_SHAPE = /\S@[\w-]+\.[a-z]|\.com\b|^[^a-z]{0,3}[a-z]{0,3} ?[\d ()+./-]{6,}[- ]?[a-z]?\W*$/;

export const HEADING = anywhere(
  INVOICE,
  CREDIT_NOTE,
  `receipt|cash (?:bill|sales?)|bill|guest check|kassenbon|kassenbeleg|quittung|ticket de caisse|scontrino|documento commerciale|kassabon|copy
  original|duplicate|confidential|reprint|welcome|willkommen|bienvenue|bienvenidos?|thanks?|your order|purchase order|delivery note|page|seite`,
);

/** What a till prints under its letterhead. */
export const TILL_WORD = atStart(
  "cashier|table|date|time|order|server|qty|item|description|open|hours|store|terminal|cash|pos|site|outlet|branch|(?:carry|take) (?:out|away)|(?:dine|eat) in|drive thru|sales?|member|customer|guest|approved|served by",
);

/** No name has these. */
export const SENTENCE_WORD = anywhere("are|is|not|you|please|must|will");

/** Leads in to the name of a shop, or of the company behind it. */
export const OWNER = /^(?:#\d+ |welcome to |\(?(?:owned|operated|managed|run) by\W+)/;

/** Leads in to a name that is not the issuer's own. */
export const OTHER_COMPANY = anywhere(
  "formerly|licensee|franchisee of|member of|subsidiary|division of|powered by|bank|banque|banco|sparkasse|c/o",
);

export const CREDIT_TITLE = atStart(
  CREDIT_NOTE,
  "(?:(?:refund|return)(?: receipt)?|retoure|storno|remboursement|devolucion)\\W*$",
);

/** Documents that quote an invoice's number and sum, or look like one, and are none. */
export const NO_INVOICE_TITLE = new RegExp(
  `${atStart(`pro forma(?: invoice| rechnung)?|(?:facture|factura|fattura) pro forma`).source}|${
    exactly(`quot(?:e|ation)|estimate|angebot|devis|presupuesto|offerte|statement(?: of account)?`).source
  }`,
);

/** What says that nothing is owed, or that nothing was paid. */
export const STAMP =
  exactly(`(?:(?:${INVOICE}|transaction|payment|card|sale|status)\\W{0,4})?(?:draft|void(?:ed)?|cancell?ed|declined|not authori[sz]ed|storniert|entwurf|annulee?|anulada|brouillon)(?: (?:${INVOICE}))?
  this is not an? (?:invoice|bill|receipt)|training(?: mode)`);

/** Unlike a tax number, these are rarely printed for a recipient. */
export const REACHABLE = /@|www\.|https?:|(?<![a-z])(?:tel|phone|fax)|^\W*(?:[tp]\W+)?[+(\d][\d ()./-]{7,}$/;

/** In a block of lines, these show that it is the recipient's. */
export const ADDRESSEE = atStart(
  "attn|attention|fao|accounts payable|t a v|z hd|z h|a l attention|mrs?(?= [a-z]{2})|ms|herrn?|frau|familie|madame|monsieur|kreditoren",
);

/** What a company must print about itself. */
export const REGISTERED = anywhere(
  "registered (?:in|office|no|number)|company (?:no|number)|hrb|amtsgericht|geschaftsfuhrer|rcs|siret|kvk|org nr|au capital",
);
