import { chooseDate } from "./choose-date.js";
import { chooseLabelled, EMAIL } from "./choose-labelled.js";
import type { LabelledDate } from "./label-dates.js";
import { findLabels, isMailHeader } from "./labels.js";
import { type Choice, type Layout, matched, type Piece, piece } from "./layout.js";
import type { Meaning } from "./meaning.js";
import { shown } from "./rivals.js";
import { anywhere, atStart } from "./vocabulary/phrases.js";

const STAFF = anywhere(
  "support|help(?: desk)?|service(?: desk)?|agent|bot|system|(?:do )?not? reply|notifications?|operator|assistant|forms?|web (?:site|form)|tickets?|mailer|wordpress|www",
);
/** A line of a chat: perhaps a time, then who speaks. */
const MESSAGE =
  /^\s*(?:[[(]?[\d:/. apm-]{4,24}[\])]?\s*)(\p{L}[^:]{0,40}?)\s*:\s+(\S.*)$|^\s*(\p{L}[^:([]{0,40}?)\s*[([][\d: apm]{4,12}[)\]]:?\s+(\S.*)$/diu;
/** A tracker's heading: the ticket's number, then its subject. */
const HEADLINE =
  /^(?:(?:Ticket|Case|Issue|Request) )?(?:\[?#(\d+)\]?|\[?([A-Z]{2,10}-\d+)\]?)(?: ?[:–-])? (\p{L}.{5,})$/du;
const USUAL_WORDS = {
  status:
    atStart(`new|open|pending|waiting|on hold|in progress|assigned|escalated|(?:re)?solved|closed|reopened|done|neu|offen
    in bearbeitung|geschlossen|ouvert|en cours|abierto|aperto`),
  priority:
    atStart(`p?[0-5](?!\\d)|(?:very )?(?:low|high)|normal|medium|urgent|critical|blocker|major|minor|niedrig|mittel|hoch|dringend
    basse|moyenne|haute|baja|media|alta|urgente`),
};

const header = (layout: Layout, name: string) =>
  findLabels(layout, name).find(({ label, rest }) => rest && label.start === 0 && isMailHeader(layout, label.line));

/** Whether it is an email that a person wrote. What looks like a form in its text is then a signature or a pasted log. */
function isPersonalMail(layout: Layout): boolean {
  const sender = header(layout, "from")?.rest;
  return !!sender && !STAFF.test(sender.key.split("@")[0] ?? "");
}

const subjectStarts = (layout: Layout, prefix: RegExp) => prefix.test(header(layout, "subject")?.rest?.key ?? "");
const isForwarded = (layout: Layout) =>
  subjectStarts(layout, /^(?:\[[^\]]*\] )?(?:fwd?|wg|tr|rv) ?:/) ||
  layout.lines.some(({ key }) => /^\W*(?:begin )?forwarded message/.test(key));
const isReply = (layout: Layout) => subjectStarts(layout, /^(?:\[[^\]]*\] )?(?:re|aw|sv|antw) ?:/);

/** The first thing that the visitor of a chat says. */
function firstMessage(layout: Layout) {
  for (const line of layout.lines) {
    const match = MESSAGE.exec(line.text.slice(0, 2000));
    const [speaker, words] = (match?.indices?.slice(1) ?? []).flatMap((at) => (at ? piece(line, ...at) : []));
    if (speaker && words && !STAFF.test(speaker.key)) return { speaker, words };
  }
  return undefined;
}

function headline(layout: Layout): { number?: Piece; subject?: Piece } {
  const [cell] = layout.cells;
  const [number, subject] = (HEADLINE.exec(cell?.text ?? "")?.indices?.slice(1) ?? []).flatMap((at) =>
    at && cell ? piece(cell.line, cell.start + at[0], cell.start + at[1]) : [],
  );
  return { number, subject };
}

export function chooseSubject(layout: Layout, meaning: Meaning): Choice | undefined {
  const labelled = chooseLabelled(layout, meaning);
  if (labelled) return labelled;
  const { subject } = headline(layout);
  if (subject) return { value: subject };
  const guess = firstMessage(layout)?.words;
  return guess && { value: guess, doubt: "none is given, and this is only the first message" };
}

export function chooseTicketNumber(layout: Layout, meaning: Meaning): Choice | undefined {
  const { number } = headline(layout);
  if (number && !meaning.own) return { value: number };
  const found = chooseLabelled(layout, meaning);
  if (!isPersonalMail(layout) || meaning.own) return found;
  if (found?.value && isMailHeader(layout, found.value.line)) return found.value.text.length > 2 ? found : undefined;
  return found?.value && /ticket|case|vorgang/.test(found.label?.key ?? "")
    ? { ...found, doubt: `${shown(found.value)} may be the number of an earlier ticket` }
    : undefined;
}

export function chooseState(layout: Layout, meaning: Meaning, concept: keyof typeof USUAL_WORDS): Choice | undefined {
  const found = chooseLabelled(layout, meaning);
  const needsUsualWord = !meaning.own && (isPersonalMail(layout) || found?.label?.key === "state");
  return needsUsualWord && !USUAL_WORDS[concept].test(found?.value?.key ?? "") ? undefined : found;
}

export function chooseOpenedDate(layout: Layout, dates: LabelledDate[], meaning: Meaning): Choice | undefined {
  const sent = dates.filter(({ value }) => isMailHeader(layout, value.line) && /^(?:date|sent):/.test(value.line.key));
  const isSent = sent.length > 0 && !meaning.own && isPersonalMail(layout);
  const found = chooseDate(layout, isSent ? sent : dates, meaning);
  return found?.value && isMailHeader(layout, found.value.line) && (isReply(layout) || isForwarded(layout))
    ? { ...found, doubt: "the email follows an earlier message, which may have opened the matter" }
    : found;
}

/** An email address if one is given, or else a name. */
export function chooseRequester(layout: Layout, meaning: Meaning): Choice | undefined {
  const only = (list: string) => chooseLabelled(layout, { ...meaning, own: undefined, tiers: [list] });
  const withAddress = (choice?: Choice): Choice | undefined => {
    const address = choice?.value && EMAIL.exec(choice.value.text);
    return choice?.value && address ? { ...choice, value: matched(choice.value, address), more: [] } : undefined;
  };
  const named = only(meaning.tiers.slice(0, -1).join("|"));
  const sender = header(layout, "from");
  const from = withAddress(sender ? { value: sender.rest, label: sender.label } : only("from|von|de|da|van"));
  const isStaff = from?.value && STAFF.test(from.value.key.split("@")[0] ?? "");
  const given = withAddress(only("(?:your )?e mail(?: address| adresse)?|courriel|correo(?: electronico)?"));
  if (from?.value && !named && isPersonalMail(layout)) {
    if (isForwarded(layout)) return { ...from, doubt: "the message was forwarded, so its sender may not be who asks" };
    // An address at the sender's own domain is a signature.
    const domain = (choice: Choice) => choice.value?.key.split("@")[1];
    const rival = given?.value && domain(given) !== domain(from) ? given.value : undefined;
    return { ...from, doubt: rival && `it could be ${shown(from.value)} or ${shown(rival)}` };
  }
  const found = withAddress(named) ?? given ?? named ?? (isStaff ? undefined : from);
  if (found) return found;
  if (from?.value) return { ...from, doubt: `${shown(from.value)} seems to be who answers, not who asks` };
  const other = chooseLabelled(layout, meaning);
  if (other) return withAddress(other) ?? other;
  const speaker = firstMessage(layout)?.speaker;
  return speaker && { value: speaker, doubt: `${shown(speaker)} only speaks first` };
}
