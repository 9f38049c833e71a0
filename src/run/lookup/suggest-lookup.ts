import { soundRows } from "../../core/profile/profile-table.js";
import { sourceNames } from "../../core/source-names.js";
import { trimmed } from "../../core/values/words.js";
import type { Connections } from "../../postgres/database.js";
import { textsIn } from "../../postgres/look-up.js";
import { readComparisons, referredBy, uniqueColumnsOf } from "../../postgres/look-up-catalog.js";
import { displayName, qualified } from "../../postgres/table-name.js";
import type { Table } from "../../spec/table.js";
import type { TableName } from "../../spec/target.js";
import { quote } from "../../spec/words.js";

const VALUES_TRIED = 100;
const LONGEST_KEY = 200;
/** Numbers meet by chance, and texts hardly ever. */
const [SHARE_OF_TEXTS, SHARE_OF_NUMBERS, FEWEST_SMALL_NUMBERS] = [0.5, 0.9, 5];
const MOST_SUGGESTED = 2;

const inYaml = (name: string) => (/^[a-z_]\w*$/i.test(name) ? name : JSON.stringify(name));

/** For a column with a foreign key and no source: evidence that names the lookups which this file's values call for. */
export async function suggestLookups(database: Connections, table: TableName, column: string, input: Table) {
  const referred = (await referredBy(database, table, column)).filter(
    (each) => qualified(each.table) !== qualified(table),
  );
  const sources = referred.length > 0 ? await firstValues(input) : [];
  const found: { rows: number; evidence: string }[] = [];
  for (const { table: parent, column: take } of referred) {
    const comparisons = await readComparisons(database, parent);
    for (const by of await uniqueColumnsOf(database, parent)) {
      if (by === take || !comparisons.get(by)?.isReadable) continue;
      const present = await textsIn(database, parent, by, [...new Set(sources.flatMap(({ values }) => values))]);
      const settings = `${referred.length > 1 ? `table: ${inYaml(displayName(parent))}, ` : ""}by: ${inYaml(by)}`;
      for (const { name, values } of sources) {
        const rows = values.filter((value) => present.has(value)).length;
        if (!arePlainlyKeys(values, rows)) continue;
        const line = `${inYaml(column)}: { lookup: { ${settings} } }`;
        const evidence = `${quote(name)} holds values of ${displayName(parent)}.${by}. To store their ${take}, put this under target.columns in a pipeline file: ${line}`;
        found.push({ rows, evidence });
      }
    }
  }
  return found
    .sort((a, b) => b.rows - a.rows)
    .slice(0, MOST_SUGGESTED)
    .map(({ evidence }) => evidence);
}

function arePlainlyKeys(values: string[], found: number): boolean {
  const allAre = (pattern: RegExp) => values.every((value) => pattern.test(value));
  if (found < (allAre(/^\d{1,3}$/) ? FEWEST_SMALL_NUMBERS : 1)) return false;
  return found >= values.length * (allAre(/^\d+$/) ? SHARE_OF_NUMBERS : SHARE_OF_TEXTS);
}

async function firstValues(input: Table): Promise<{ name: string; values: string[] }[]> {
  for await (const batch of input.batches()) {
    const { rows } = soundRows(batch);
    if (rows.length === 0) continue;
    return sourceNames(input.columns).map((name, place) => {
      const values = [...new Set(rows.map((cells) => trimmed(cells[place])))].filter(
        (value) => value !== "" && value.length <= LONGEST_KEY && !value.includes("\0"),
      );
      return { name, values: values.slice(0, VALUES_TRIED) };
    });
  }
  return [];
}
