// Random sequences of loads and undos, against a table kept in an array.
import fc from "fast-check";
import { expect, it } from "vitest";
import { workspace } from "../support/workspace.js";

/** A size of `x` is held by Sluice, and one of 7 is refused by the database. */
const row = fc.record({
  id: fc.integer({ min: 1, max: 6 }),
  size: fc.constantFrom("1", "2", "3", "1", "2", "", "x", "7"),
});
const file = fc.array(row, { minLength: 1, maxLength: 5 });
const step = (modes) =>
  fc.oneof(
    {
      weight: 3,
      arbitrary: fc.record({ mode: fc.constantFrom(...modes), file: fc.nat(3), closeMissing: fc.boolean() }),
    },
    { weight: 1, arbitrary: fc.record({ undo: fc.nat(2) }) },
  );

const isBad = ({ size }) => size === "x" || size === "7";

function applied(table, rows, { mode, closeMissing }, keyed) {
  if (!keyed) return [...(mode === "replace" ? [] : table), ...rows.filter((each) => !isBad(each))];
  if (mode === "append") {
    const all = [...table];
    for (const each of rows) if (!isBad(each) && !all.some(({ id }) => id === each.id)) all.push(each);
    return all;
  }
  const last = [...new Map(rows.filter(({ size }) => size !== "x").map((each) => [each.id, each])).values()];
  const isNamed = ({ id }) => rows.some((each) => each.id === id);
  let next = table;
  if (mode === "replace") next = table.filter(isNamed);
  if (mode === "scd2" && closeMissing && last.length > 0)
    next = table.map((each) => (isNamed(each) ? each : { ...each, closed: true }));
  for (const each of last.filter((each) => !isBad(each))) {
    const old = next.find(({ id, closed }) => id === each.id && !closed);
    if (old?.size === each.size) continue;
    next = [
      ...next.flatMap((other) => (other !== old ? other : mode === "scd2" ? { ...old, closed: true } : [])),
      each,
    ];
  }
  return next;
}

const COLUMNS = "size int check (size % 7 <> 0)";
const CASES = [
  ["a table with a key", `(id int primary key, ${COLUMNS})`, ["append", "upsert", "replace"], true],
  ["a table with none", `(id int, ${COLUMNS})`, ["append", "append", "replace"], false],
  ["a table of versions", `(id int, ${COLUMNS}, valid_from timestamptz, valid_to timestamptz)`, ["scd2"], true],
];

it.each(CASES)("%s follows the model", { timeout: 240_000 }, async (_, columns, modes, keyed) => {
  const space = await workspace();
  const seen = { loads: 0, skips: 0, undos: 0 };
  let tables = 0;
  const property = fc.asyncProperty(
    fc.array(file, { minLength: 4, maxLength: 4 }),
    fc.array(step(modes), { minLength: 6, maxLength: 10 }),
    async (files, steps) => {
      const table = `t${++tables}`;
      await space.sluice.sql(`create table ${table} ${columns}`);
      const mappings = [{ columns: ["id", "size"].map((target) => ({ target, from: [target] })) }];
      const replayed = (loads) => loads.reduce((rows, load) => applied(rows, load.rows, load, keyed), []);
      let loads = [];

      for (const [n, each] of steps.entries()) {
        if ("undo" in each) {
          const load = loads.at(-1 - each.undo);
          if (!load) continue;
          const refusal = await space.sluice.undo(load.run).then(
            () => null,
            (error) => error,
          );
          // The latest can always be undone. An earlier one may be refused, but never leave a wrong table.
          if (refusal) expect([refusal.code, each.undo > 0], refusal.message).toEqual(["conflict", true]);
          else {
            // What later loads held because of it stays held.
            loads = loads.filter((other) => other !== load);
            seen.undos++;
          }
        } else {
          const { mode } = each;
          const closeMissing = mode === "scd2" ? each.closeMissing : undefined;
          const content = `id,size\n${files[each.file].map(({ id, size }) => `${id},${size}\n`).join("")}`;
          const target = { table, mode, key: mode === "scd2" ? ["id"] : undefined };
          const report = await space.sluice.run(
            { version: 1, name: table, target, mappings, gate: { maxHeld: 1 } },
            { files: [space.write(`${table}-${n}.csv`, content)], closeMissing },
          );
          const before = replayed(loads);
          const rows = files[each.file].filter(
            ({ id }) => !(keyed && mode === "append" && before.some((other) => other.id === id)),
          );
          const load = { run: report.run, mode, closeMissing, content, rows };
          const live = loads.slice(
            Math.max(
              loads.findLastIndex((other) => other.mode === "replace"),
              0,
            ),
          );
          const same = (other) =>
            other?.content === content &&
            (mode === "append" || (other.mode === mode && other.closeMissing === closeMissing));
          const isRepeat = mode === "append" ? live.some(same) : same(live.at(-1));
          const loadsNothing = mode === "replace" && applied([], rows, load, keyed).length === 0;
          expect(
            report.status === "skipped" ? "skipped" : report.status === "failed" ? "failed" : "loaded",
            report.files[0].message,
          ).toBe(isRepeat ? "skipped" : loadsNothing ? "failed" : "loaded");
          if (!isRepeat && !loadsNothing) loads.push(load);
          seen[isRepeat ? "skips" : "loads"]++;
        }
        const closed = modes[0] === "scd2" ? "valid_to is not null" : "false";
        const actual = await space.column(`select concat(id, ':', size, ':', (${closed})::text) from ${table}`);
        expect(actual.sort()).toEqual(
          replayed(loads)
            .map(({ id, size, closed = false }) => `${id}:${size}:${closed}`)
            .sort(),
        );
      }
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 6),
    numRuns: Number(process.env.RUNS ?? 12),
    endOnFailure: true,
  });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});
