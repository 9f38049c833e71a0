import { chooseLabelled, EMAIL } from "./choose-labelled.js";
import { findLabels, isMailHeader } from "./labels.js";
import { type Choice, type Layout, matched, piece } from "./layout.js";
import type { Meaning } from "./meaning.js";
import { shown } from "./rivals.js";
import { anywhere } from "./vocabulary/phrases.js";

const STAFF = anywhere("support|help(?: desk)?|service|agent|bot|system|no reply|notifications?|operator|assistant");
/** A line of a chat: perhaps a time, then who speaks. */
const MESSAGE =
  /^\s*(?:[[(]?[\d:/. apm-]{4,24}[\])]?\s*)(\p{L}[^:]{0,40}?)\s*:\s+(\S.*)$|^\s*(\p{L}[^:([]{0,40}?)\s*[([][\d: apm]{4,12}[)\]]:?\s+(\S.*)$/diu;

/** The first thing that the visitor of a chat says. */
function firstMessage(layout: Layout) {
  for (const line of layout.lines) {
    const match = MESSAGE.exec(line.text.slice(0, 2000));
    const [speaker, words] = (match?.indices?.slice(1) ?? []).flatMap((at) => (at ? piece(line, ...at) : []));
    if (speaker && words && !STAFF.test(speaker.key)) return { speaker, words };
  }
  return undefined;
}

export function chooseSubject(layout: Layout, meaning: Meaning): Choice | undefined {
  const labelled = chooseLabelled(layout, meaning);
  const guess = labelled ? undefined : firstMessage(layout)?.words;
  return guess ? { value: guess, doubt: "none is given, and this is only the first message" } : labelled;
}

/** An email address if one is given, or else a name. */
export function chooseRequester(layout: Layout, meaning: Meaning): Choice | undefined {
  const only = (list: string) => chooseLabelled(layout, { ...meaning, own: undefined, tiers: [list] });
  const withAddress = (choice?: Choice): Choice | undefined => {
    const address = choice?.value && EMAIL.exec(choice.value.text);
    return choice?.value && address ? { ...choice, value: matched(choice.value, address), more: [] } : undefined;
  };
  const named = only(meaning.tiers.slice(0, -1).join("|"));
  const sender = findLabels(layout, "from").find(({ label, rest }) => rest && isMailHeader(layout, label.line));
  const from = withAddress(sender ? { value: sender.rest, label: sender.label } : only("from|von|de|da|van"));
  const isStaff = from?.value && STAFF.test(from.value.key.split("@")[0] ?? "");
  const found =
    withAddress(named) ??
    withAddress(only("e mail(?: address| adresse)?|courriel|correo(?: electronico)?")) ??
    named ??
    (isStaff ? undefined : from);
  if (found) {
    const isForwarded =
      found === from && findLabels(layout, "subject").some(({ rest }) => /^(?:fwd?|wg|tr):/.test(rest?.key ?? ""));
    return isForwarded ? { ...found, doubt: "the message was forwarded, so its sender may not be who asks" } : found;
  }
  if (from?.value) return { ...from, doubt: `${shown(from.value)} seems to be who answers, not who asks` };
  const other = chooseLabelled(layout, meaning);
  if (other) return withAddress(other) ?? other;
  const speaker = firstMessage(layout)?.speaker;
  return speaker && { value: speaker, doubt: `${shown(speaker)} only speaks first` };
}
