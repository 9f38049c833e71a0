import { existsSync } from "node:fs";
import { basename } from "node:path";
import { profileTable, type TableProfile } from "../../core/profile/profile-table.js";
import { emptyMemory, type Memory } from "../../core/settle/inquiry.js";
import { sourceNames } from "../../core/source-names.js";
import { SluiceError } from "../../spec/errors.js";
import type { Mapping } from "../../spec/mapping.js";
import type { Pipeline, PipelineInput } from "../../spec/pipeline.js";
import { asAsked } from "../../spec/question.js";
import { sumCosts } from "../../spec/report.js";
import type { Table } from "../../spec/table.js";
import type { Layout } from "../../store/layouts.js";
import { type FileInput, nameOf } from "../arrival.js";
import { type Context, now } from "../context.js";
import type { AnnotatedMapping } from "../pipeline-yaml.js";
import { fingerprintOf, isSameSource, nearestFirst } from "../plan/find-layout.js";
import type { Plan } from "../plan/make-plan.js";
import { intentOf, precedentsOf } from "../plan/precedent.js";
import { suggestRules } from "../quality/suggest-rules.js";
import { withTable } from "../read-file.js";
import type { Study } from "./choose-target.js";
import type { OnboardOptions, OnboardResult } from "./onboard.js";
import { NEW_COLUMN, type OnboardedFile, onboardFile } from "./onboard-file.js";

interface Seen extends AnnotatedMapping {
  layout: Layout;
  sources: string[];
  memory: Memory;
  /** A match is in question, and writing it down would accept it unseen. */
  open: boolean;
}

export type Inputs = Iterable<FileInput> | AsyncIterable<FileInput>;

export interface Studied {
  study: Study;
  files: OnboardedFile[];
  /** One for each layout, but for those with a match in question. */
  mappings: Seen[];
  warnings: string[];
  /** Of the last file that is on disk. */
  lastPath: string | undefined;
}

/** Proposes a mapping for each layout among the files, and asks what is open. `begin` is called with the first file. */
export async function studyFiles(
  inputs: Inputs,
  pipeline: Pipeline,
  options: OnboardOptions,
  begin: (first: { name: string; profile: TableProfile }) => Promise<Study>,
): Promise<Studied> {
  const [seen, files, warnings] = [new Map<string, Seen>(), [] as OnboardedFile[], [] as string[]];
  let study: Study | undefined;
  let lastPath: string | undefined;

  for await (const input of inputs) {
    if (typeof input === "string" && input !== "-") lastPath = input;
    await withTable(input, pipeline.source.read, async (table) => {
      const [name, profile] = [nameOf(input), await profileTable(table)];
      if (profile.rows === 0)
        throw new SluiceError("input", "it has a header and no rows", {
          place: name,
          remedy: "Onboard a file with some data in it.",
        });
      study ??= await begin({ name: input === "-" ? "data" : name, profile });
      const fingerprint = fingerprintOf(table);
      const known = seen.get(fingerprint);
      const layouts = [...[...seen.values()].map(({ layout }) => layout), ...study.layouts];
      const kin = known ?? [...seen.values()].find(({ layout }) => isSameSource(layout, table));
      const header = {
        columns: sourceNames(table.columns),
        sourceId:
          layouts.find((each) => each.fingerprint === fingerprint)?.sourceId ?? kin?.layout.sourceId ?? -1 - seen.size,
      };
      const memory = kin?.memory ?? emptyMemory();
      const { plan, result, notes } = await onboardFile({
        ...precedentsOf(pipeline, header, nearestFirst(layouts, header.columns), table.hasHeader),
        ...{ name, pipeline, profile, memory, input: table, target: study.target, models: study.agent.session },
        ...{ yes: options.yes ?? false, dialogue: options, context: study.context, now: now() },
        ask: async (question) => options.ask?.(asAsked(question)),
      });

      const open = result.questions.some(({ kind, column }) => kind === "source" || column === null);
      const layout = {
        ...header,
        id: 0,
        number: 0,
        fingerprint,
        delimiter: table.delimiter,
        mapping: open ? null : plan.mapping,
        basis: intentOf(pipeline),
        proposal: null,
      };
      const remarks = new Map(
        result.columns
          .filter(({ reason }) => reason !== NEW_COLUMN)
          .map(({ target, reason, confidence }) => [target, `${reason} (${confidence?.toFixed(2)})`]),
      );
      seen.set(fingerprint, {
        layout,
        sources: header.columns,
        memory,
        open,
        mapping: plan.mapping,
        remarks: known?.remarks ?? remarks,
        title: known?.title ?? `As in ${basename(name)}`,
      });
      files.push(result);
      if (open)
        notes.push(
          "Its mapping, and any answers for it, are left out of the pipeline file while a match is in question.",
        );
      warnings.push(...[...table.warnings, ...notes].map((warning) => `${name}: ${warning}`));
      if (study.target.evolves) takeShape(study, plan, table);
    });
  }
  if (!study) throw new SluiceError("usage", "no file was given", { remedy: "Name at least one." });

  const texts = study.target.columns.filter(({ type }) => type === "text").map(({ name }) => name);
  const mappings = [...seen.values()]
    .filter(({ open }) => !open)
    .map((each) => ({ ...each, mapping: study?.target.evolves ? asText(each.mapping, texts) : each.mapping }));
  return { study, files, mappings, warnings, lastPath };
}

/** The next file meets the table as this one would leave it. */
function takeShape(study: Study, plan: Plan, table: Table): void {
  const declared =
    study.target.exists && Object.keys(study.columns).length === 0
      ? plan.changes
      : plan.targets.map(({ name: column, type }) => ({ column, type }));
  // A copy of a database's table gets that one's own types, which are more exact than any that can be declared.
  const isCopied =
    table.database &&
    !study.target.exists &&
    plan.mapping.columns.every(({ from, steps }) => from.length === 1 && steps.length === 0);
  for (const { column, type } of isCopied ? [] : declared) study.columns[column] = { type };
  study.target = { ...study.target, exists: true, columns: plan.targets };
}

/** A later file may have widened a column to text, and an earlier one's numbers must then keep their zeros. */
function asText(mapping: Mapping, texts: string[]): Mapping {
  const widened = ({ target, steps }: Mapping["columns"][number]) =>
    texts.includes(target) && steps.length <= 2 && steps[0]?.op === "nulls" && steps[0].values === undefined;
  return {
    ...mapping,
    columns: mapping.columns.map((column) => (widened(column) ? { ...column, steps: [] } : column)),
  };
}

export function checkFree(path: string | null, { force }: OnboardOptions): void {
  if (path === null || force || !existsSync(path)) return;
  throw new SluiceError("usage", "this file is there already", {
    place: path,
    remedy: `To go on with it, use: sluice onboard ${path} FILE. Or name another with --output, or overwrite it with --force.`,
  });
}

interface Written {
  table: string;
  text: string;
  path: string | null;
  /** What rules are suggested for. */
  pipeline: string | PipelineInput;
}

/** Once the pipeline file is written: suggests rules if they are wanted, and gives the result. */
export async function conclude(
  context: Context,
  { study, files, warnings, lastPath: file }: Studied,
  { table, text, path, pipeline }: Written,
  options: OnboardOptions,
): Promise<OnboardResult> {
  const status = files.some(({ questions }) => questions.length > 0) ? "waiting" : "ready";
  const wantsRules = options.suggestRules === true || options.say !== undefined;
  const subject = { table: undefined, pipeline, file };
  const suggested =
    wantsRules && file && status === "ready" ? await suggestRules(context, { ...options, ...subject }) : null;
  if (wantsRules && !suggested)
    warnings.push(
      "Rules are tried on a file on disk whose questions are answered. Later, use: sluice rules suggest PIPELINE FILE",
    );
  return {
    status,
    suggested,
    table,
    files,
    pipeline: text,
    path,
    cost: sumCosts([study.agent.cost(), ...(suggested ? [suggested.cost] : [])]),
    warnings: [...study.warnings, ...warnings],
  };
}
