import { NUMBER } from "./phrases.js";

/** What a field may mean. Labels serve as names of fields too. */
export interface Concept {
  kind: "date" | "code" | "text" | "party" | "address";
  labels: string;
  /** Count only where none of `labels` is printed. */
  weak?: string;
  /** Of fields, beyond the labels. */
  names?: string;
}

const numbered = (nouns: string) => `(?:${nouns})(?:s|n)? ${NUMBER}|${NUMBER} (?:de la |de |da |di |del )?(?:${nouns})`;
const dated = (nouns: string) =>
  `(?:${nouns})(?:s|n)? (?:date|datum|dato)|(?:date|fecha|data|datum) (?:of the |of |de la |de |d |da |di |del |della )?(?:${nouns})`;

export const INVOICE =
  "(?:tax |vat |sales )?invoice|(?:schluss|teil|abschlags)?rechnung|facture|factura|fattura|fatura|factuur|faktura(?: vat)?|lasku";
export const CREDIT_NOTE = `credit (?:note|memo|invoice|nota|factuur)|gutschrift|storno rechnung|rechnungs korrektur
  (?:facture d )?avoir|nota (?:de|di) credito|factura rectificativa|kredit (?:nota|faktura)|faktura korygujaca`;
const RECEIPT = "receipt|bill|inv|doc|document|beleg|bon|quittung|recibo|ricevuta|recu|kvitto";
const TICKET = "ticket|case|request|incident|issue|chat|conversation|vorgang|anfrage|demande|caso|incidencia|melding";
const ORDER = "purchase order|p o|order|bestell|bestellung|auftrag|commande|pedido|ordine|bestelling|zamowienia";
const CUSTOMER = "customer|client|kunde|cliente|klant|debiteur|kund";

export const CONCEPTS = {
  number: {
    kind: "code",
    labels: numbered(`${INVOICE}|faktury|${CREDIT_NOTE}`),
    weak: `${numbered(RECEIPT)}|${INVOICE}|${CREDIT_NOTE}|receipt|nummer|numero|number|no|nr|#`,
    names: "id|invoice ref(?:erence)?",
  },
  ticketNumber: { kind: "code", labels: numbered(TICKET), weak: `(?:support )?(?:${TICKET})|ref|reference|#` },
  orderNumber: {
    kind: "code",
    labels: `(?:your )?(?:${numbered(ORDER)})|purchase order|your order|ihre bestellung|votre commande|bon de commande|customer po`,
    weak: ORDER,
  },
  customerNumber: { kind: "code", labels: numbered(CUSTOMER), weak: numbered("account") },
  contractNumber: { kind: "code", labels: numbered("contract|agreement|vertrag|contrat|contrato|contratto") },
  reference: { kind: "code", labels: "(?:your )?ref(?:erence)?|referenz|referencia|riferimento|referentie|kenmerk" },
  taxNumber: {
    kind: "code",
    labels: `(?:vat|gst|tax|btw|tva) (?:reg |registration |id )?${NUMBER}|ust id(?: nr)?|uid|p iva|partita iva|nif|cif|nip|abn
      (?:${NUMBER} )?(?:de )?tva intra(?:com|communautaire)?|${NUMBER} (?:de )?tva`,
  },
  iban: { kind: "code", labels: "iban" },
  phone: { kind: "code", labels: `(?:tel|telephone|phone|telefon|telefono|telefoon)(?: ${NUMBER})?` },
  email: { kind: "code", labels: "e mail(?: address)?|courriel|correo" },

  date: {
    kind: "date",
    labels: `${dated(`${INVOICE}|${CREDIT_NOTE}|${RECEIPT}|issue|billing|emission|emision|emissione|emissao|expedicion`)}
      ${dated("facturation|ausstellung|wystawienia|transaction|purchase|laskun")}|(?:issued|purchased)(?: on)?|date issued|invoiced on
      emise? le|ausgestellt am|tax point(?: date)?|invoice date (?:& |and )?(?:delivery date|tax point)|rechnungs (?:und )?lieferdatum`,
    weak: "date(?: time)?|dated|datum|dato|fecha|data|tarikh|paivays",
  },
  dueDate: {
    kind: "date",
    labels: `${dated("due|payment due|falligkeit|echeance|vencimiento|vencimento|scadenza|verval|forfallo|forfall|forfald")}
      due(?: on| by| before)?|pay(?:able|ment)? (?:by|before|until|on or before)|fallig(?: am| bis|keit)?|zahlungsziel
      zahlbar bis(?: zum)?|echeance|a (?:payer|regler) avant(?: le)?|date limite(?: de (?:paiement|reglement))?
      vencimiento|vencimento|scadenza|(?:te )?betalen voor|uiterste betaaldatum|forfallodag|termin (?:platnosci|zaplaty)|erapaiva`,
    weak: "by|before|until|(?:not?) later than|on or before|bis(?: zum| spatestens)?(?: zum)?|spatestens am|voor|avant le",
    names: "payment deadline",
  },
  deliveryDate: {
    kind: "date",
    labels: `${dated("delivery|ship|shipping|supply|service|liefer|leistung|livraison|entrega|consegna|lever|leveran|sprzedazy|dostawy")}
      deliver(?:ed|y)?(?: on| by)?|shipped(?: on)?|liefertermin|geliefert am|livre le`,
  },
  orderDate: { kind: "date", labels: `${dated(ORDER)}|order(?:ed| placed)(?: on)?|bestellt am` },
  paidDate: { kind: "date", labels: `${dated("payment|paid|zahlung|paiement|pago|betaal")}|paid(?: on)?|bezahlt am` },
  openedDate: {
    kind: "date",
    labels: `(?:date )?(?:opened|created|submitted|reported|raised|received|started|logged)(?: on| at| date)?|erstellt(?: am)?
      eroffnet(?: am)?|eingegangen(?: am)?|(?:cree|ouvert)e?(?: le)?|creado(?: el)?|aperto(?: il)?|aangemaakt(?: op)?
      ${dated("creation|creacion|apertura|ouverture|open")}`,
    weak: "date(?: time)?|sent|datum|gesendet|fecha|data|envoye",
  },
  startDate: {
    kind: "date",
    labels: `${dated("effective|start|commencement|effet|debut|inicio|inizio|ingang")}|effective(?: as of| from| on)?
      (?:commenc|begin|start)(?:e|es|s|ing|ning)?(?: on| from)?|(?:takes? effect|into (?:force|effect))(?: on| from)?|with effect from
      (?:vertrags|miet)?beginn|(?:beginnt|tritt)(?: am| zum)|prend effet (?:le|au)|a compter du|en vig(?:ueur le|or el)|valid from
      a partir del?|decorre(?:nza)? dal|gaat in op|(?:runs?|is|be|term|period) from|lauft vom|(?:contract|rental|lease|initial) (?:period|term)`,
    weak: "(?:made|entered into|dated)(?: as of| on)?(?: this)?|as of",
  },
  endDate: {
    kind: "date",
    labels: `${dated("end|expiry|expiration|termination|fin|finalizacion|eind")}|(?:expir|terminat|end)(?:e|es|s|ing)?(?: automatically)?(?: on)?
      (?:vertrags|miet)?ende|endet (?:am|zum)|befristet bis(?: zum)?|(?:prend fin|expire|se termine) le|finaliza(?:ra)? el|eindigt op
      valid (?:until|to|through)|gultig bis`,
    weak: "until|through|^\\W*to|bis(?: zum)?|jusqu au|hasta el|fino al",
  },

  issuer: {
    kind: "party",
    labels: `(?:vendor|supplier|seller|merchant|issuer|service provider)(?: name)?|(?:sold|issued|billed) by|(?:bill |invoice )?from
      lieferant|verkaufer|rechnungssteller|fournisseur|vendeur|emetteur|proveedor|emisor|fornitore|leverancier|sprzedawca|fornecedor`,
    names: "(?:company|shop|store|business|restaurant|sender)(?: name)?|firma",
  },
  customer: {
    kind: "party",
    labels: `(?:bill|billed|invoice|invoiced|sold|issued) to(?: address)?|(?:invoice|prepared) for(?=:?(?:\\s\\s|$))|(?:${CUSTOMER}|buyer|recipient|tenant|messrs)(?: name)?|(?:billing|invoice) address
      rechnungs (?:empfanger|adresse|anschrift)|facturer? a|adresse de facturation|destinataire|facturar a|destinatario|spett(?: le|abile)
      factuur adres|nabywca`,
    weak: "to|an|aan|attn",
  },
  consignee: { kind: "party", labels: "(?:ship|shipped|deliver) to|consignee" },
  address: {
    kind: "address",
    labels: "(?:vendor|supplier|seller|merchant|company|shop|store) address",
    weak: "address|adresse|anschrift|direccion|indirizzo|adres",
  },
  customerAddress: { kind: "address", labels: "(?:customer|client|buyer|billing|bill to) address|rechnungs adresse" },
  deliveryAddress: {
    kind: "address",
    labels:
      "(?:delivery|shipping|ship to) address|(?:ship|deliver) to|liefer (?:adresse|anschrift)|adresse de livraison",
  },

  currency: { kind: "text", labels: "currency(?: code)?|wahrung|devise|moneda|valuta|moeda|waluta" },
  terms: {
    kind: "text",
    labels:
      "payment terms?|zahlungs bedingungen|conditions de (?:paiement|reglement)|condiciones de pago|betalings termijn",
    weak: "terms",
  },
  paymentMethod: {
    kind: "text",
    labels:
      "payment (?:method|mode|type)|paid by|zahlungs art|mode de (?:paiement|reglement)|forma de pago|betaal wijze",
  },
  subject: {
    kind: "text",
    labels: "subject|betreff|objet|sujet|asunto|oggetto|assunto|onderwerp|temat|amne",
    weak: "summary|short description|topic|title|issue|problem|thema|titel",
  },
  requester: {
    kind: "text",
    labels: `request[eo]r(?: e mail)?|reporter|(?:reported|submitted|requested|opened|raised|created) by|demandeur|solicitante
      anfragende?r?|gemeldet von|melder|richiedente|(?:customer|contact|visitor) e mail`,
    weak: `from|von|de|da|van|e mail(?: address)?|(?:${CUSTOMER}|visitor|contact|user|caller)(?: name)?|name`,
  },
  assignee: { kind: "text", labels: "assignee|assigned to|agent|owner|bearbeiter|assigne a|asignado a" },
  priority: {
    kind: "text",
    labels: "priority|prioritat|priorite|prioridade?|priorita|prioriteit",
    weak: "urgency|severity",
  },
  status: { kind: "text", labels: "(?:current |ticket |case )?status|statut|estado|stato|etat", weak: "state" },
  category: { kind: "text", labels: "category|kategorie|categorie|categoria" },
  title: { kind: "text", labels: "title|titel|titre|titulo|titolo" },
  firstParty: { kind: "text", labels: "first party|party (?:a|1|one)" },
  secondParty: { kind: "text", labels: "second party|party (?:b|2|two)", names: "counterparty" },
  law: {
    kind: "text",
    labels: "(?:governing|applicable) law|anwendbares recht|(?:droit|loi) applicable|ley aplicable",
  },
} satisfies Record<string, Concept>;

export type ConceptName = keyof typeof CONCEPTS;
