import { inferType } from "../../../src/agents/schema/infer-type.js";
import { createJudge } from "../../../src/core/judge.js";
import { Misfit } from "../../../src/core/misfit.js";
import { profileValues } from "../../../src/core/profile/profile-table.js";
import { emptyMemory, Inquiry } from "../../../src/core/settle/inquiry.js";
import { settleMapping } from "../../../src/core/settle/settle-mapping.js";

export const NOW = "2025-06-01 12:00:00+00:00";
export const HELD = Symbol("held");

export const times = (count, cell) => Array.from({ length: count }, () => cell);

export const typeOf = (cells, name = "value", delimiter = ";") => inferType(profileValues(name, cells), delimiter);

/**
 * Settles one column of a file and converts its cells, as a load would. `target` is a type or a target column, and
 * `beside` has the file's other columns by name.
 */
export async function settle(cells, target, options = {}) {
  const { name = "value", beside = {}, steps = [], fixes, delimiter = ";", origin = "learnt", stated = {} } = options;
  const columns = Object.entries({ [name]: cells, ...beside });
  const rows = cells.map((_, row) => columns.map(([, values]) => values[row] ?? ""));
  const batch = { rows, lines: rows.map((_, row) => row + 2), faults: [], progress: 1 };
  const targets = [{ name: "result", ...(typeof target === "string" ? { type: target } : target) }];
  const inquiry = new Inquiry(options.memory ?? emptyMemory(), "hash", options.yes ?? false);
  const mapping = await settleMapping(
    { version: 1, columns: [{ target: "result", from: [name], steps, fixes }] },
    { profiles: columns.map(([header, values]) => profileValues(header, values)), delimiter, batches: () => [batch] },
    { targets, originOf: () => origin, stated, inquiry, now: NOW, examplesOf: () => options.examples ?? [] },
  );
  const headers = columns.map(([header]) => header);
  const judge = createJudge(mapping, headers, targets, { now: NOW });
  const verdicts = judge.transform(batch);
  judge.validate(verdicts);
  return {
    mapping,
    values: verdicts.values[0].map((value) => (value instanceof Misfit ? HELD : value)),
    questions: [...inquiry.questions.values()].map(({ question }) => question),
    notes: [...inquiry.notes].join("\n"),
    shown: inquiry.shown,
  };
}

/** The converted cells, or the questions if there are any. */
export async function outcome(cells, target, options?) {
  const { values, questions } = await settle(cells, target, options);
  return questions.length > 0 ? questions.join("\n") : values;
}
