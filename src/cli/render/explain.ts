import type { Explanation, Origin } from "../../run/explain.js";
import { shortId } from "../../spec/report.js";
import { list, quote } from "../../spec/words.js";
import { paint, printable, table, warningLines } from "./terminal.js";

const NULL = "∅";
const moment = (iso: string) => `${iso.slice(0, 19).replace("T", " ")} UTC`;

export function renderExplanation({ rows, warnings }: Explanation): string[] {
  const blocks = rows.map(({ values, origin }) =>
    origin
      ? originLines(values, origin)
      : [
          paint("bold", "No kept input accounts for this row."),
          ...table(
            null,
            Object.entries(values).map(([name, value]) => [name, value ?? NULL]),
            { indent: "  ", longest: 80 },
          ),
        ],
  );
  return [...blocks.flatMap((lines, n) => (n > 0 ? ["", ...lines] : lines)), ...warningLines(warnings)];
}

function originLines(values: Record<string, string | null>, origin: Origin): string[] {
  const { file, line, run, loadedAt, cells, mapping, madeBy, approvedBy, answers, columns, changedSince } = origin;
  if (origin.document) return documentLines(values, origin, origin.document);
  const rows = columns.map(({ target, from, steps }) => [
    target,
    values[target] ?? NULL,
    from.map((name) => (cells ? `${name}: ${quote(cells[name] ?? "")}` : name)).join(", "),
    steps.join("; "),
  ]);
  const approval = approvedBy.length > 0 ? `approved by ${list(approvedBy)}` : "with nothing in doubt";
  return [
    `${paint("bold", printable(`${file}:${line}`))}  loaded ${moment(loadedAt)} by run ${shortId(run)}`,
    printable(`  mapping ${mapping}, made by ${madeBy}, ${approval}`),
    ...(origin.edited
      ? [printable(`  Its cells are not the file's: ${origin.edited.by} edited them, ${moment(origin.edited.at)}.`)]
      : []),
    ...table(["column", "value", "from", "steps"], rows, { indent: "  ", longest: 60 }),
    ...changeLines(changedSince),
    ...answers.map(({ question, answer, by, at }) =>
      printable(`  ${question} ${by} answered ${quote(answer)}, ${moment(at)}.`),
    ),
  ];
}

function documentLines(
  values: Record<string, string | null>,
  { file, run, loadedAt, columns, changedSince }: Origin,
  { madeBy, reviewedBy, passages }: NonNullable<Origin["document"]>,
): string[] {
  const rows = columns.map(({ target }) => {
    const passage = Object.hasOwn(passages, target) ? passages[target] : undefined;
    return [target, values[target] ?? NULL, String(passage?.page ?? ""), passage?.text.replace(/\s+/g, " ") ?? ""];
  });
  return [
    `${paint("bold", printable(file))}  loaded ${moment(loadedAt)} by run ${shortId(run)}`,
    printable(`  read by ${madeBy}, ${reviewedBy === null ? "with nothing in doubt" : `reviewed by ${reviewedBy}`}`),
    ...table(["column", "value", "page", "passage"], rows, { indent: "  ", longest: 60 }),
    ...changeLines(changedSince),
  ];
}

const changeLines = (columns: string[]) =>
  columns.length > 0 ? [paint("yellow", printable(`  Changed in the table since: ${list(columns)}.`))] : [];
