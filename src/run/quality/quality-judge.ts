import { object, passes, type Verdicts } from "../../core/judge.js";
import { ruleWarning, titleOf } from "../../core/rules/describe-rule.js";
import { narrow } from "../../core/rules/narrow.js";
import { type Breach, type CompiledRule, compileRule, limitsOf, valuesReader } from "../../core/rules/row-rules.js";
import type { Mapping } from "../../spec/mapping.js";
import { protectionsOf, type QualitySettings, type Rule, type Ruled, rulesOf } from "../../spec/rule.js";
import type { RowBatch } from "../../spec/table.js";
import type { TargetColumn } from "../../spec/target.js";
import { list } from "../../spec/words.js";
import type { Judging, RowJudge } from "../load/row-judge.js";
import { Duplicates } from "./duplicates.js";
import { checkKey, compileProtection, HIDDEN } from "./protect.js";
import { ownRows } from "./target-rows.js";

type PositionOf = (row: number) => number;

interface Warned {
  rows: number;
  line: number;
  example: string;
  /** Of the last row counted, as a file that the table refuses is streamed twice. */
  position: number;
}

/** Adds the pipeline's rules, near-duplicates and protected columns, in that order, to the judge that `create` makes. */
export async function qualityJudge(
  judging: Judging,
  mapping: Mapping,
  targets: TargetColumn[],
  create: (targets: TargetColumn[]) => Promise<RowJudge>,
) {
  const { context, version, file, now, whole, time = async (_, work) => work() } = judging;
  const { pipeline: settings, keyMark }: Ruled = version;
  checkKey(context, settings, keyMark ? [keyMark] : []);
  const protections = protectionsOf(settings);
  const show = (column: string, value: string) => (protections.has(column) ? HIDDEN : value);
  const all = rulesOf(version).map((placed) => compileRule(placed, targets, { now, show }));
  const inner = await create(targets.map((column) => judgedAs(column, mapping, all, settings)));
  const { core, columns } = inner;
  const protect = compileProtection(context, settings, columns);

  const unfilled = (rule: CompiledRule) =>
    rule.columns.filter(({ name }) => !columns.some((column) => column.name === name));
  // A file without a column has no say in it, unless a value is required and the table has none to give.
  const applies = (rule: CompiledRule) => unfilled(rule).every(({ hasDefault }) => rule.rule.required && !hasDefault);
  const tests = all.filter(applies).map((rule) => ({ ...rule, read: valuesReader(rule.columns, columns) }));
  const breaches = (
    action: Rule["action"],
    verdicts: Verdicts,
    found: (row: number, breach: Breach, rule: Rule) => void,
  ) => {
    for (const { rule, test, read } of tests) {
      if (!test || (rule.action ?? "hold") !== action) continue;
      for (let row = 0; row < verdicts.cells.length; row++) {
        const values = read(verdicts.values, row);
        const breach = values && test(values);
        if (breach) found(row, breach, rule);
      }
    }
  };
  const hold = (verdicts: Verdicts) => breaches("hold", verdicts, (row, breach) => object(verdicts, row, breach));

  const warned = new Map<Rule, Warned>();
  const warn = (batch: RowBatch, verdicts: Verdicts, positionOf: PositionOf) =>
    breaches("warn", verdicts, (row, { example }, rule) => {
      const [before, position] = [warned.get(rule), positionOf(row)];
      if (!passes(verdicts, row) || position <= (before?.position ?? -1)) return;
      if (before) Object.assign(before, { rows: before.rows + 1, position });
      else warned.set(rule, { rows: 1, line: batch.lines[row] ?? 0, example: example(), position });
    });

  const inTheClear = (batch: RowBatch) => {
    context.checkRunning();
    const verdicts = core.transform(batch);
    core.validate(verdicts);
    hold(verdicts);
    return verdicts;
  };
  const findDuplicates = async (wanted: NonNullable<QualitySettings["duplicates"]>) =>
    Duplicates.of(
      await context.database(),
      file,
      whole && {
        ...wanted,
        input: await ownRows(judging, mapping, whole.input),
        key: whole.key,
        isProtected: [...wanted.columns, ...whole.key].some((name) => protections.has(name)),
        mapped: columns,
        judge: inTheClear,
      },
    );
  const { duplicates: wanted } = settings;
  const duplicates = wanted && (await time("validate", () => findDuplicates(wanted)));

  return {
    ...inner,
    core: {
      ...core,
      validate(verdicts: Verdicts) {
        core.validate(verdicts);
        protect(verdicts);
      },
    },
    async judge(batch: RowBatch, positionOf?: PositionOf) {
      const verdicts = await inner.judge(batch);
      await time("validate", () => {
        hold(verdicts);
        if (positionOf) duplicates?.mark(verdicts, positionOf);
        if (positionOf) warn(batch, verdicts, positionOf);
        protect(verdicts);
      });
      return verdicts;
    },
    notes: () => [
      ...(inner.notes?.() ?? []),
      ...[...warned].map(([rule, { rows, line, example }]) => ruleWarning(rule, rows, line, example)),
      ...all
        .filter((rule) => !applies(rule))
        .map((rule) => {
          const names = list(unfilled(rule).map(({ name }) => name));
          return `The rule ${titleOf(rule.rule)} was not checked, since the file has nothing for ${names}.`;
        }),
      ...(duplicates?.notes() ?? []),
    ],
  };
}

/** The column as the core is to judge it. */
function judgedAs(target: TargetColumn, mapping: Mapping, rules: CompiledRule[], settings: QualitySettings) {
  const column = { ...target };
  const declared = settings.target.columns?.[column.name];
  // The table's lengths are about the hash.
  if (declared?.protect === "hash")
    Object.assign(column, { minLength: declared.minLength, maxLength: declared.maxLength });
  // A fix is tried only on what its own column refuses.
  if (!mapping.columns.some((each) => each.target === column.name && each.fixes?.length)) return column;
  for (const { rule } of rules) {
    if (rule.column !== column.name || rule.action === "warn") continue;
    narrow(column, limitsOf(rule));
    column.pattern ??= rule.pattern;
  }
  return column;
}
