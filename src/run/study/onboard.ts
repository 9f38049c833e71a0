import { existsSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { escapePath } from "tinyglobby";
import { snakeCase } from "../../core/column-name.js";
import { profileTable } from "../../core/profile/profile-table.js";
import { emptyMemory, type Memory } from "../../core/settle/inquiry.js";
import { sourceNames } from "../../core/source-names.js";
import { SluiceError } from "../../spec/errors.js";
import type { Mapping } from "../../spec/mapping.js";
import type { PipelineInput } from "../../spec/pipeline.js";
import { type Cost, sumCosts } from "../../spec/report.js";
import type { Layout } from "../../store/layouts.js";
import { type FileInput, nameOf } from "../arrival.js";
import { type Context, now } from "../context.js";
import { modelSettings } from "../open-models.js";
import { type AnnotatedMapping, pipelineYaml, writePipelineFile } from "../pipeline-yaml.js";
import { fingerprintOf, nearestFirst } from "../plan/find-layout.js";
import { intentOf, precedentsOf } from "../plan/precedent.js";
import { type SuggestResult, suggestRules } from "../quality/suggest-rules.js";
import { withTable } from "../read-file.js";
import { impliedPipeline, type RunOptions, withOptions } from "../run-files.js";
import { chooseTarget, type Study, type TargetOptions } from "./choose-target.js";
import type { Dialogue } from "./dialogue.js";
import { NEW_COLUMN, type OnboardedFile, onboardFile } from "./onboard-file.js";

export interface OnboardOptions extends TargetOptions, RunOptions, Dialogue {
  /** For the mapping agent, in your own words. It needs a model. */
  instructions?: string;
  /** Where to write the pipeline file. Default: the table's name with `.yaml`. Null writes none. */
  out?: string | null;
  /** Overwrite a file that is there. */
  force?: boolean;
  /** Also propose rules from the last file, and queue them. It needs a database. */
  suggestRules?: boolean;
  /** What is true of good rows, in your own words. It implies `suggestRules`, and needs a model. */
  say?: string;
}

export interface OnboardResult {
  /** `waiting` while questions are open. A run of the pipeline asks them again. */
  status: "ready" | "waiting";
  table: string;
  files: OnboardedFile[];
  /** The pipeline file's text, and where it was written. */
  pipeline: string;
  path: string | null;
  /** Null unless they were asked for, and no question is open. */
  suggested: SuggestResult | null;
  cost: Cost;
  warnings: string[];
}

interface Seen extends AnnotatedMapping {
  layout: Layout;
  memory: Memory;
  /** A match is in question, and writing it down would accept it unseen. */
  open: boolean;
}

/** Proposes a mapping for each layout among the files, asks what is open, and writes a pipeline file. It loads nothing. */
export async function onboard(context: Context, inputs: FileInput[], options: OnboardOptions): Promise<OnboardResult> {
  const pipeline = withOptions(
    { ...impliedPipeline("data"), instructions: options.instructions ?? options.describe },
    options,
  );
  const [seen, files, warnings] = [new Map<string, Seen>(), [] as OnboardedFile[], [] as string[]];
  let study: Study | undefined;
  let path: string | null = null;

  for (const input of inputs) {
    await withTable(input, pipeline.source.read, async (table) => {
      const [name, profile] = [nameOf(input), await profileTable(table)];
      if (profile.rows === 0)
        throw new SluiceError("input", "it has a header and no rows", {
          place: name,
          remedy: "Onboard a file with some data in it.",
        });
      if (!study) {
        study = await chooseTarget(context, options, { name: input === "-" ? "data" : name, profile });
        path = outPath(study, options);
      }
      const fingerprint = fingerprintOf(table);
      const known = seen.get(fingerprint);
      const layouts = [...[...seen.values()].map(({ layout }) => layout), ...study.layouts];
      const header = {
        columns: sourceNames(table.columns),
        sourceId: layouts.find((each) => each.fingerprint === fingerprint)?.sourceId ?? -1 - seen.size,
      };
      const memory = known?.memory ?? emptyMemory();
      const { plan, result, notes } = await onboardFile({
        ...precedentsOf(pipeline, header, nearestFirst(layouts, header.columns), table.hasHeader),
        ...{ name, pipeline, profile, memory, input: table, target: study.target, models: study.agent.session },
        ...{ yes: options.yes ?? false, dialogue: options, now: now() },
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
      if (!study.target.evolves) return;
      // The next file meets the table as this one would leave it.
      const declared =
        study.target.exists && Object.keys(study.columns).length === 0
          ? plan.changes
          : plan.targets.map(({ name: column, type }) => ({ column, type }));
      for (const { column, type } of declared) study.columns[column] = { type };
      study.target = { ...study.target, exists: true, columns: plan.targets };
    });
  }
  if (!study) throw new SluiceError("usage", "no file was given", { remedy: "Name at least one." });

  const table = options.table ?? study.target.table.name;
  const settings = modelSettings({ env: {} }, options);
  const written: PipelineInput = {
    version: 1,
    name: snakeCase(table, "data"),
    source: { files: patternsOf(inputs, path), ...pipeline.source },
    target: { table, columns: study.columns },
    instructions: options.instructions,
    gate: options.maxHeld === undefined ? undefined : pipeline.gate,
    model: settings,
  };
  const texts = study.target.columns.filter(({ type }) => type === "text").map(({ name }) => name);
  const mappings = [...seen.values()]
    .filter(({ open }) => !open)
    .map((each) => ({ ...each, mapping: study?.target.evolves ? asText(each.mapping, texts) : each.mapping }));
  const text = pipelineYaml(written, mappings, path);
  if (path !== null) await writePipelineFile(path, text);
  const status = files.some(({ questions }) => questions.length > 0) ? "waiting" : "ready";
  const wantsRules = options.suggestRules === true || options.say !== undefined;
  const file = inputs.findLast((input) => typeof input === "string" && input !== "-");
  const subject = {
    table: undefined,
    pipeline: path ?? { ...written, mappings: mappings.map(({ mapping }) => mapping) },
    file,
  };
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

/** A later file may have widened a column to text, and an earlier one's numbers must then keep their zeros. */
function asText(mapping: Mapping, texts: string[]): Mapping {
  const widened = ({ target, steps }: Mapping["columns"][number]) =>
    texts.includes(target) && steps.length <= 2 && steps[0]?.op === "nulls" && steps[0].values === undefined;
  return {
    ...mapping,
    columns: mapping.columns.map((column) => (widened(column) ? { ...column, steps: [] } : column)),
  };
}

function outPath(
  { target }: Study,
  { out = `${snakeCase(target.table.name, "pipeline")}.yaml`, force }: OnboardOptions,
): string | null {
  if (out === null || force || !existsSync(out)) return out;
  throw new SluiceError("usage", "this file is there already", {
    place: out,
    remedy: "Name another with --out, or overwrite it with --force.",
  });
}

/** Tomorrow's file most likely differs from today's in its numbers: `orders-2024-03.csv` gives `orders-*.csv`. */
function patternsOf(inputs: FileInput[], path: string | null): string | string[] | undefined {
  const patterns = inputs.flatMap((input) => {
    if (typeof input !== "string" || input === "-") return [];
    const folder = relative(dirname(resolve(path ?? "pipeline.yaml")), dirname(resolve(input)));
    const [, stem = "", ending = ""] = /^(.*?)(\.[a-z]\w*)?$/is.exec(basename(input)) ?? [];
    const name = stem
      .split(/\d+(?:[-_.T]\d+)*/)
      .map((part) => escapePath(part))
      .join("*");
    return join(escapePath(folder.split(sep).join("/")), name + ending)
      .split(sep)
      .join("/");
  });
  const [first, ...more] = new Set(patterns);
  return first !== undefined && more.length > 0 ? [first, ...more] : first;
}
