import { findLabels, isLabel } from "./labels.js";
import { type Choice, type Layout, type Piece, piece } from "./layout.js";
import { isName, labelledBlocks } from "./parties.js";
import { type Candidate, firstOf, shown, unreadable } from "./rivals.js";
import { CONCEPTS } from "./vocabulary/concepts.js";
import { LEGAL_FORM } from "./vocabulary/letterhead.js";
import { anywhere, phrases } from "./vocabulary/phrases.js";

const AGREEMENT = anywhere(
  "agreement|contract|lease|licen[cs]e|addendum|deed|[a-z]*vertrag|[a-z]*vereinbarung|contrat|accord|contrat+o|acuerdo|[a-z]*overeenkomst",
);
const AMENDMENT = anywhere("amendment|addendum|variation|extension|renewal|termination|nachtrag|avenant|adenda");
const FROM_SIGNING =
  /\b(?:last|latest|later)\s+(?:of\s+the\s+)?(?:date\s+of\s+)?(?:party\s+)?sign|\bdate\s+of\s+signature/i;
const ROLES = `client|customer|consultant|contractor|supplier|provider|landlord|tenant|lessor|lessee|employer|employee|buyer|seller
  licensor|licensee|lender|borrower|(?:disclosing|receiving) party|auftrag(?:geber|nehmer)|vermieter|mieter`;
const BETWEEN =
  /(?<![a-z])(?:between|zwischen|entre(?: les soussignes)?|tussen|tra|de una parte,|the parties are|^ *parties(?=:? *$))(?![a-z])[\s:]*/gm;
const AND = /(?<![a-z])(?:and|und|et|y(?: de otra(?: parte)?,)?|en|e)(?![a-z.])[\s:]*|\n\s*(?=\(?[2b][.)] )/g;
const NUMBERING = /^(?:\(?[12ab][.)]\s+|(?:der|die|la|the) (?:firma|societe|company)\s+|der\s+)?/;
const NAME =
  /^[\p{Lu}\d][\p{L}\d&'’.-]*(?:,?(?: |[ ]*\n[ ]*)(?:(?:of|de|du|van|von|der|la|&)\s)*[\p{Lu}\d][\p{L}\d&'’.-]*){0,7}/u;
const PLACE = "(\\p{Lu}\\p{L}+(?:\\s+(?:and\\s+|of\\s+)?\\p{Lu}\\p{L}+){0,3})";
const LAW = [
  `[Ll]aws?\\s+(?:of|in\\s+force\\s+in)\\s+(?:the\\s+)?(?:(?:State|Commonwealth|Province)\\s+of\\s+)?${PLACE}`,
  `(?:by|to|under|with)\\s+${PLACE}\\s+law`,
  `${PLACE}\\s+law\\s+(?:shall\\s+|will\\s+)?(?:govern|appl)`,
  "LAWS?\\s+OF\\s+(?:THE\\s+)?(?:(?:STATE|COMMONWEALTH)\\s+OF\\s+)?([A-Z]+(?:\\s[A-Z]+)??)(?=[,.]|\\sWITHOUT)",
  `Recht\\s+(?:der|des|von)\\s+${PLACE}`,
  "(\\p{L}+ische[sm]|deutsche[sm]|[Ss]chweizer)\\s+Recht",
  "(?:droit|loi|legislación|ley|legge)\\s+(?!applicable|aplicable)(\\p{L}{5,})",
  "(\\p{Lu}\\p{L}+)\\s+recht\\s+van\\s+toepassing",
].map((source) => new RegExp(source, "dgu"));
const GOVERNS = new RegExp(
  phrases(
    "govern|construed|interpreted|subject to|law appl|unterlieg|gilt|regi|soumis|rige|regolat|toepassing|applicable law",
  ),
);

/** A page as running text, in which a name may be broken over lines. */
class Prose {
  readonly text: string;
  readonly key: string;

  constructor(
    private readonly layout: Layout,
    private readonly page: number,
  ) {
    const lines = layout.lines.filter((line) => line.page === page);
    this.text = lines.map(({ text }) => text).join("\n");
    this.key = lines.map(({ key }) => key).join("\n");
  }

  pieces(start: number, end: number): Piece[] {
    return this.layout.lines
      .filter(({ page, offset, text }) => page === this.page && offset < end && offset + text.length > start)
      .map((line) => piece(line, Math.max(0, start - line.offset), end - line.offset));
  }

  /** The name that starts here, and where it ends. */
  name(at: number): (Candidate & { end: number }) | undefined {
    const start = at + (NUMBERING.exec(this.key.slice(at, at + 30))?.[0].length ?? 0);
    const words = NAME.exec(this.text.slice(start, start + 160))?.[0] ?? "";
    const form =
      LEGAL_FORM.exec(this.key.slice(start, start + words.length).replace(/\n/g, ",")) ??
      LEGAL_FORM.exec(this.key.slice(start, start + words.length).replace(/\n/g, " "));
    // Under a name on a line of its own comes its address.
    const isAlone = /(?:^|\n)\s*$/.test(this.key.slice(Math.max(0, at - 40), at));
    const plain =
      words.split(isAlone ? /[,\n]|\. / : /,|(?<=\p{L}{3})\.\s| of /u)[0]?.replace(/(?<=\p{L}{3})\.$/u, "") ?? "";
    const formed = form && words.slice(0, form.index + form[0].length).replace(/(?<=GmbH|LLC|Limited|AG)\.$/, "");
    // "Bank of Avon" is one name if what it is called follows. "Ann Lee of Avon" may be a name and a place.
    const isWhole =
      words.startsWith(`${plain} of `) &&
      !/[,\d]/.test(words) &&
      /^\s*\(/.test(this.text.slice(start + words.length, start + words.length + 9));
    const end = start + (formed ?? (isWhole ? words : plain)).length;
    const [value, ...more] = this.pieces(start, end);
    if (!value || end === start) return undefined;
    const isClosed = !!form || /^\s*(?:[,(.;\n]|of \d|$)/.test(this.text.slice(end, end + 20));
    return { value, more, end, doubt: isClosed ? undefined : `the name may go on after ${shown(value)}` };
  }
}

/** The two names of "between A (…) and B". */
export function chooseParties(layout: Layout): Choice[] {
  const prose = new Prose(layout, 1);
  for (const between of prose.key.slice(0, 4000).matchAll(BETWEEN)) {
    // "A lease between X and Y" is another contract.
    const lead = prose.key.slice(Math.max(0, between.index - 60), between.index);
    if (/\b(?:an?|certain|any) (?:\w+\s+){1,3}$/.test(lead) && !/\bthis\b/.test(lead)) continue;
    const first = prose.name(between.index + between[0].length);
    if (!first) continue;
    const rest = prose.key.slice(first.end, first.end + 700);
    // An "and" within the first party's description does not follow a bracket, a comma or a line's end.
    const joints = [...rest.matchAll(AND)].filter(
      ({ index, 0: joint }) => joint.startsWith("\n") || /^\s*$|[),;\n"”]\s*$/.test(rest.slice(0, index)),
    );
    const [second, third] = joints.flatMap(({ index, 0: joint }) => prose.name(first.end + index + joint.length) ?? []);
    if (!second) return [{ ...first, doubt: first.doubt ?? "no second party follows it" }];
    const passed = prose.key.slice(first.end, second.end - second.value.text.length);
    const isCrowded =
      (third && LEGAL_FORM.test(third.value.key) && third.value.key !== second.value.key) ||
      /\(["“]?[^)]*["”]\), [^()]*\(["“]/.test(passed) ||
      /\n\s*\(?3\) /.test(rest);
    return [first, isCrowded ? { ...second, doubt: "there may be more than two parties" } : second];
  }
  return partiesByRole(layout);
}

/** A cover sheet names each party by its role. */
function partiesByRole(layout: Layout): Choice[] {
  const named = labelledBlocks(layout, ROLES).flatMap(({ label, block: [value] }) =>
    label.line.page === 1 && value && isName(value) && label.line.text[label.end] === ":" ? { value, label } : [],
  );
  return named.length === 2 ? named : [];
}

/** What makes the dates in a contract's text those of something else. */
export function doubtOfTerm(layout: Layout, isStart: boolean): string | undefined {
  const title = layout.cells.slice(0, 3).find(({ key }) => key.length < 80 && AMENDMENT.test(key));
  if (title) return `it says ${shown(title)}, so its dates may be those of the contract that it changes`;
  const isSigned = isStart && layout.source.pages.some((page) => FROM_SIGNING.test(page));
  return isSigned ? "it takes effect when it is signed" : undefined;
}

export function chooseTitle(layout: Layout): Choice | undefined {
  const head = layout.cells.slice(0, 8).filter((cell) => cell.text.length <= 80 && !isLabel(cell));
  const value = head.find(({ key }) => AGREEMENT.test(key) && !/^this |\.$/.test(key));
  if (!value) return head[0] && { value: head[0], doubt: `${shown(head[0])} may not be the title` };
  const over = layout.above(value, 1);
  const isBroken =
    over &&
    head.includes(over) &&
    (!value.text.includes(" ") || /(?: and| of| for|&)$/.test(over.key)) &&
    !LEGAL_FORM.test(over.key);
  return isBroken ? { value: over, more: [value] } : { value };
}

export function chooseLaw(layout: Layout): Choice | undefined {
  const found = layout.source.pages.flatMap((_, n) => {
    const prose = new Prose(layout, n + 1);
    return LAW.flatMap((pattern) => [...prose.text.matchAll(pattern)]).flatMap((match) => {
      const to = match.index + match[0].length;
      const around =
        prose.key
          .slice(Math.max(0, match.index - 240), to)
          .split(/\.\s/)
          .at(-1) ?? "";
      const isSubject = /^\s+(?:(?:shall|will)\s+)?(?:govern|appl)/.test(prose.key.slice(to, to + 30));
      // A company is also "organised under the laws of" a place.
      if (
        !(isSubject || GOVERNS.test(around)) ||
        /(?:organi[sz]ed|incorporated|existing|registered|formed)\s+\w+\s+(?:the\s+)?laws?/.test(around)
      )
        return [];
      const [start = 0, end = 0] = match.indices?.[1] ?? [];
      const [value, ...more] = prose.pieces(start, end);
      return value ? { value, more, label: prose.pieces(match.index, match.index + match[0].length)[0] } : [];
    });
  });
  const chosen = firstOf(found, ({ value, more }) => [value, ...more].map(({ key }) => key).join(" "));
  if (chosen) return chosen;
  const [printed] = findLabels(layout, `${CONCEPTS.law.labels}|governed by|laws? (?:shall )?governs?`);
  return printed && unreadable(printed.label);
}
