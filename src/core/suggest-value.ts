import { nameWords } from "./name-words.js";

/** Words that systems use for the same thing, in the main European languages. A hyphen stands for a space. */
const SAME_MEANING = [
  "completed complete done finished abgeschlossen erledigt fertig terminé terminée completado completada finalizado completato concluído voltooid afgerond slutförd zakończone",
  "cancelled canceled storniert abgebrochen annulé annulée cancelado cancelada anulado annullato geannuleerd avbruten anulowane",
  "failed failure error errored unsuccessful fehlgeschlagen fehler échoué échec fallido fallito falhou mislukt misslyckad",
  "succeeded success successful erfolgreich réussi exitoso riuscito geslaagd",
  "pending waiting awaiting ausstehend wartend en-attente pendiente in-attesa in-sospeso pendente in-afwachting väntande oczekujące",
  "processing in-progress in-process ongoing in-bearbeitung en-cours en-proceso en-curso in-corso in-lavorazione em-andamento in-behandeling",
  "shipped dispatched despatched sent versandt versendet verschickt expédié expédiée envoyé enviado enviada spedito verzonden skickad wysłane",
  "delivered geliefert zugestellt livré livrée entregado entregada consegnato entregue geleverd bezorgd levererad dostarczone",
  "returned retourniert zurückgesendet retourné retournée devuelto reso devolvido geretourneerd",
  "refunded reimbursed erstattet rückerstattet remboursé remboursée reembolsado rimborsato terugbetaald återbetald",
  "paid bezahlt payé payée réglé pagado pagada pagato pago betaald betald opłacone",
  "unpaid not-paid unbezahlt impayé impayée impagado non-pagato onbetaald",
  "overdue past-due überfällig en-retard achterstallig",
  "rejected declined denied refused abgelehnt refusé refusée rejeté rechazado rifiutato rejeitado afgewezen geweigerd",
  "approved accepted genehmigt angenommen approuvé accepté aprobado aceptado approvato aprovado goedgekeurd",
  "confirmed bestätigt confirmé confirmée confirmado confermato bevestigd",
  "open opened offen ouvert ouverte abierto abierta aperto aberto öppen otwarte",
  "closed geschlossen fermé fermée clôturé cerrado cerrada chiuso fechado gesloten stängd zamknięte",
  "resolved solved gelöst résolu resuelto risolto resolvido opgelost",
  "new neu nouveau nouvelle nuevo nueva nuovo novo nieuw nowe",
  "draft entwurf brouillon borrador bozza rascunho",
  "expired abgelaufen expiré caducado expirado verlopen",
  "active enabled aktiv actif activo activa attivo ativo actief aktywny",
  "inactive disabled inaktiv inactif inactivo inactiva inattivo inativo inactief nieaktywny",
  "terminated ausgeschieden despedido desligado demitido cessato uit-dienst",
  "on-leave beurlaubt en-congé de-baja afastado férias in-congedo met-verlof",
  "in-stock available auf-lager lieferbar verfügbar en-stock disponible disponibile disponível op-voorraad",
  "out-of-stock sold-out ausverkauft épuisé rupture rupture-de-stock agotado esaurito esgotado uitverkocht",
  "discontinued ausgelaufen fin-de-série descatalogado descontinuado fuori-produzione",
  "true active enabled aktiv actif activo attivo ativo actief",
  "false inactive disabled inaktiv inactif inactivo inattivo inativo inactief",
  "yes true ja oui sí sim tak",
  "no false nein non não nee nej nie",
  "high hoch élevé élevée haute alto alta hoog",
  "medium mittel moyen moyenne medio media gemiddeld",
  "low niedrig faible basse bajo baja basso bassa baixo baixa laag",
  "male man männlich homme masculin hombre masculino maschio uomo",
  "female woman weiblich femme féminin mujer femenino feminino femmina donna vrouw",
  "other sonstige sonstiges andere autre otro altro outro overig",
  "unknown unbekannt inconnu desconocido sconosciuto desconhecido onbekend",
  "cash bargeld barzahlung espèces efectivo contanti dinheiro contant",
  "card karte carte tarjeta cartão kaart",
  "transfer bank-transfer wire wire-transfer überweisung virement transferencia bonifico overschrijving przelew",
].map((words) => new Set(words.split(" ").map((word) => nameWords(word).join(""))));

/** Signs carry meaning in values: A+ is not A-. */
const key = (text: string) =>
  nameWords(text).join("") + text.replace(/[\p{L}\p{M}\p{N}\s_.]|(?<=\p{L})-(?=\p{L})/gu, "");

const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "pl"];
const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
/** Everyday names that Intl does not give. */
const COUNTRY_NAMES = {
  US: ["USA", "United States of America"],
  GB: ["UK", "Great Britain"],
  NL: ["Holland", "The Netherlands"],
  CZ: ["Czech Republic"],
  TR: ["Turkey"],
  RU: ["Russian Federation"],
  KR: ["Republic of Korea"],
  AE: ["UAE"],
};
/** Signs that only one currency has, and short names. */
const CURRENCY_NAMES = {
  EUR: ["€", "euros"],
  GBP: ["£", "sterling", "pound sterling"],
  USD: ["US$"],
  INR: ["₹"],
  PLN: ["zł"],
};

/** A look-up of ISO codes by code or name, built when first used. A name that two codes share gives neither. */
function codeBook(type: "region" | "currency", codes: () => string[], more: Record<string, string[]>) {
  let book: Map<string, string | null> | undefined;
  const build = () => {
    const entries = new Map<string, string | null>();
    const namers = LANGUAGES.map((language) => new Intl.DisplayNames(language, { type, fallback: "none" }));
    for (const code of codes()) {
      const names = namers.flatMap((namer) => namer.of(code) ?? []);
      for (const name of names.length > 0 ? [code, ...names, ...(more[code] ?? [])].map(key) : [])
        entries.set(name, entries.has(name) && entries.get(name) !== code ? null : code);
    }
    return entries;
  };
  return (text: string): string | null => {
    book ??= build();
    return book.get(key(text)) ?? null;
  };
}

/** Without withdrawn codes such as DD, which Intl names after their successors. */
const regions = () =>
  LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).filter(
    (code) => new Intl.Locale(`und-${code}`).region === code && code !== "ZZ",
  );

export const countryCode = codeBook("region", regions, COUNTRY_NAMES);
export const currencyCode = codeBook("currency", () => Intl.supportedValuesOf("currency"), CURRENCY_NAMES);

/** The one allowed value that an unknown one most likely means, or null. It errs towards null. */
export function suggestValue(value: string, allowed: string[]): string | null {
  const unknown = key(value);
  const meanings = SAME_MEANING.filter((words) => words.has(unknown));
  // A word with a meaning of its own is no short form or slip of another: `no` is not `normal`.
  const mayBeShort = meanings.length === 0 && /^\p{L}+$/u.test(unknown) && nameWords(value).length === 1;
  const tests: (() => string[] | null)[] = [
    () => allowed.filter((option) => key(option) === unknown && !/\d/.test(unknown)),
    () => allowed.filter((option) => meanings.some((words) => words.has(key(option)))),
    () => sameCode(value, allowed, countryCode),
    () => sameCode(value, allowed, currencyCode),
    () => allowed.filter((option) => mayBeShort && key(option).startsWith(unknown) && !isNegation(option)),
    () => allowed.filter((option) => meanings.length === 0 && isSlip(unknown, key(option))),
  ];
  for (const test of tests) {
    const found = test();
    if (found === null || found.length > 1) return null;
    if (found[0] !== undefined) return found[0];
  }
  return null;
}

const isNegation = (option: string) => /^(?:not?|non)[\s_-]/i.test(option);

/** Null when the options are countries, say, and the value is another one: `AU` is then no short form of Austria. */
function sameCode(value: string, allowed: string[], codeOf: (text: string) => string | null): string[] | null {
  const code = codeOf(value);
  if (code === null) return [];
  const codes = allowed.map(codeOf);
  // Half of the American states' codes are also countries'.
  if (codes.filter((each) => each !== null).length < allowed.length * 0.8) return [];
  return codes.includes(code) ? allowed.filter((_, n) => codes[n] === code) : null;
}

/** One letter dropped, doubled or swapped. A changed letter is not a slip: Iceland is not Ireland. */
function isSlip(a: string, b: string): boolean {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  if (short.length < 5 || a[0] !== b[0] || /\P{L}/u.test(a + b)) return false;
  let at = 0;
  while (at < short.length && short[at] === long[at]) at++;
  if (long.length === short.length + 1) return at < short.length && short.slice(at) === long.slice(at + 1);
  return (
    long.length === short.length &&
    short[at] === long[at + 1] &&
    short[at + 1] === long[at] &&
    short.slice(at + 2) === long.slice(at + 2)
  );
}
