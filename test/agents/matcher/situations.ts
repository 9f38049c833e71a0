import { draftMatches } from "../../../src/agents/mapping/builtin/draft-matches.js";
import type { Situation } from "../../../src/agents/mapping/situation.js";
import { compileMapping } from "../../../src/core/compile-mapping.js";
import { Misfit } from "../../../src/core/misfit.js";
import { profileValues } from "../../../src/core/profile/profile-table.js";
import { emptyMemory, Inquiry } from "../../../src/core/settle/inquiry.js";
import { settleMapping } from "../../../src/core/settle/settle-mapping.js";
import { plainColumn } from "../../../src/spec/mapping.js";
import type { TargetColumn } from "../../../src/spec/target.js";
import type { ColumnType } from "../../../src/spec/types.js";

export type File = Record<string, string[]>;
export type Columns = Record<string, ColumnType | Omit<TargetColumn, "name">>;
export type Options = Partial<Pick<Situation, "hasHeader" | "previous" | "others">> & {
  table?: string;
  evolves?: boolean;
};

export const times = (count: number, make: (n: number) => string | number) =>
  Array.from({ length: count }, (_, n) => String(make(n)));

export function situationOf(
  file: File,
  columns: Columns,
  { table = "t", evolves = false, ...rest }: Options = {},
): Situation {
  const cells = Object.values(file);
  const rows = (cells[0] ?? []).map((_, n) => cells.map((column) => column[n] ?? ""));
  return {
    file: {
      rows: rows.length,
      columns: Object.entries(file).map(([name, values]) => profileValues(name, values)),
      sample: { rows, lines: rows.map((_, n) => n + 2), faults: [], progress: 1 },
    },
    hasHeader: true,
    target: {
      table: { schema: "public", name: table },
      columns: Object.entries(columns).map(([name, given]) => {
        const column = typeof given === "string" ? { type: given } : given;
        return { name, databaseType: column.type, ...column };
      }),
      key: [],
      checks: [],
      exists: true,
      own: evolves,
      evolves,
    },
    previous: null,
    others: [],
    ...rest,
  };
}

/** Each matched column's sources, followed by `?` for a suggestion and `??` for a coin toss. */
export function drafted(...given: Parameters<typeof situationOf>) {
  return Object.fromEntries(
    draftMatches(situationOf(...given)).map(({ target, from, accepted, rivals }) => [
      target,
      from.join(" + ") + (rivals ? "??" : accepted ? "" : "?"),
    ]),
  );
}

/** What the drafted mapping makes of the file once the core has settled it, or of `later` rows of the same layout. */
export async function converted(file: File, columns: Columns, options: Options = {}, later = file) {
  const situation = situationOf(file, columns, options);
  const now = "2025-06-01T00:00:00Z";
  const mapping = await settleMapping(
    { version: 1, columns: draftMatches(situation).map(plainColumn) },
    { profiles: situation.file.columns, delimiter: ",", batches: () => [situation.file.sample] },
    {
      targets: situation.target.columns,
      originOf: () => "proposed",
      stated: {},
      inquiry: new Inquiry(emptyMemory(), "", true),
      now,
    },
  );
  const { rows } = situationOf(later, {}).file.sample;
  const readers = compileMapping(mapping, Object.keys(file), { now }).columns;
  return Object.fromEntries(
    readers.map((read, n) => [
      mapping.columns[n]?.target,
      rows.map(read).map((value) => (value instanceof Misfit ? "held" : value)),
    ]),
  );
}
