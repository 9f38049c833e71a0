// Each preview is made anew from a draft's bytes and the choices sent, and so is the load.

import { profileTable } from "../../core/profile/profile-table.js";
import { causeForFile, Inquiry } from "../../core/settle/inquiry.js";
import { sourceNames } from "../../core/source-names.js";
import { addSamples } from "../../postgres/describe-table.js";
import { displayName, qualified, resolveTable } from "../../postgres/table-name.js";
import type { Choices, Preview } from "../../spec/api.js";
import { SluiceError } from "../../spec/errors.js";
import { modeOf } from "../../spec/mode.js";
import { asAsked, type Question } from "../../spec/question.js";
import { shortId } from "../../spec/report.js";
import type { Table } from "../../spec/table.js";
import { readMemory } from "../../store/layouts.js";
import { loadsOfContent } from "../../store/loads.js";
import { type PipelineVersion, savePipeline } from "../../store/pipelines.js";
import { hashOf } from "../../store/rows.js";
import type { Upload } from "../../store/uploads.js";
import { now } from "../context.js";
import { checkSettings, targetOf } from "../load/method.js";
import { impliedPipeline, withOptions } from "../pipeline-flags.js";
import { adviceFrom } from "../plan/advice.js";
import { findLayout } from "../plan/find-layout.js";
import { makePlan } from "../plan/make-plan.js";
import { basisOf, precedentsOf } from "../plan/precedent.js";
import { withTable } from "../read-file.js";
import { checkAnswer } from "../review/check-answer.js";
import { openLoneAgent } from "../study/lone-agent.js";
import { onboardFile } from "../study/onboard-file.js";
import { LEFT_OUT, withMatches } from "./choose-matches.js";
import { draftOf, inputOf } from "./drafts.js";
import { enqueue } from "./enqueue.js";
import { pipelineOfTable } from "./pipelines.js";
import type { Service } from "./service.js";

/** A table's pipeline brings its rules and protections. Emptying a table is never inherited from an earlier load. */
async function versionFor(
  service: Service,
  { table: name, mode, key, maxHeld, sheet }: Choices,
): Promise<PipelineVersion> {
  const table = await resolveTable(service.database, name);
  const known = await pipelineOfTable(service, table);
  const pipeline = known?.pipeline ?? impliedPipeline(displayName(table));
  const wasChosenOnce = pipeline.target.mode === "replace" && known?.path === undefined;
  const target = { ...pipeline.target };
  if (wasChosenOnce || (key && !mode && target.mode === "append")) delete target.mode;
  if (mode === "append" && !key) delete target.key;
  // A sheet that was chosen for one workbook says nothing of the next file.
  const { sheet: _earlier, ...read } = pipeline.source?.read ?? {};
  const source = known?.path === undefined ? { ...pipeline.source, read } : pipeline.source;
  const flags = { mode, key, maxHeld, read: { sheet } };
  return { path: known?.path, flags, table, yes: false, pipeline: withOptions({ ...pipeline, source, target }, flags) };
}

async function study(service: Service, id: string, choices: Choices) {
  const upload = await draftOf(service, id);
  const version = await versionFor(service, choices);
  const studied = await withTable(inputOf(service, upload), version.pipeline.source.read, (input) =>
    tryChoices(service, { upload, input, version }, choices),
  );
  return { upload, version, ...studied };
}

/** Plans the file as its run will: from the same layouts, answers and rules. */
async function tryChoices(
  { context, database }: Service,
  { upload, input, version }: { upload: Upload; input: Table; version: PipelineVersion },
  choices: Choices,
) {
  const { pipeline } = version;
  const profile = await profileTable(input);
  if (profile.rows === 0)
    throw new SluiceError("input", "it has a header and no rows", {
      place: upload.name,
      remedy: "Onboard a file with some data in it.",
    });
  const { layout, others, memory } = await database.session((session) =>
    session.rehearse(async () => {
      const found = await findLayout(session, (await savePipeline(session, version)).id, input);
      return { ...found, memory: await readMemory(session, found.layout.sourceId) };
    }),
  );
  const target = await targetOf(database, version);
  await checkSettings(database, target, pipeline.target);
  const isKnown = layout.basis === basisOf(pipeline, target) && input.hasHeader;
  const unprotected = target.columns.filter(({ name }) => !pipeline.target.columns?.[name]?.protect);
  if (target.exists) await addSamples(database, { ...target, columns: unprotected });
  const agent = await openLoneAgent(context, { model: pipeline.model }, { database, pipeline: pipeline.name });
  const planning = {
    ...precedentsOf(pipeline, layout, [layout, ...others], input.hasHeader),
    ...{ pipeline, input, profile, target, models: agent.session, now: now() },
    advice: layout.mapping && isKnown ? adviceFrom(layout.mapping, "builtin", "as before") : undefined,
  };
  const proposed =
    choices.matches.length > 0
      ? await makePlan({ ...planning, inquiry: new Inquiry(memory, upload.hash, false) })
      : null;

  const asked = new Map<string, { question: Question; answer: string | null }>();
  const { plan, result, notes } = await onboardFile({
    ...planning,
    ...{ name: upload.hash, memory, yes: false, context },
    advice: proposed ? withMatches(proposed, choices.matches, planning) : planning.advice,
    dialogue: {},
    async ask(question) {
      const key = hashOf(question.cause).slice(0, 16);
      const given = choices.answers.find((each) => each.key === key)?.answer;
      const answer = given === undefined ? null : checkAnswer(question, given, question.question);
      asked.set(key, { question, answer });
      return answer ?? undefined;
    },
  });
  // An answer may have made an earlier question moot.
  const standing = [...asked].filter(
    ([, { question, answer }]) =>
      answer !== null || result.questions.some((open) => open.question === question.question),
  );
  const leftOut = (proposed?.targets ?? [])
    .filter(({ name, readOnly }) => !readOnly && !plan.targets.some((each) => each.name === name))
    .map(({ name, type }) => ({
      target: name,
      type,
      from: [],
      steps: [],
      confidence: null,
      reason: LEFT_OUT,
      examples: [],
    }));
  const isEmptied = (name: string) => choices.matches.some((each) => each.target === name && each.source === null);
  const mode = modeOf(pipeline.target);
  const inherited = `The table's pipeline loads in ${mode} mode, and so will this file.`;
  const loads = mode === "append" ? await loadsOfContent(database, qualified(version.table), upload.hash) : [];
  const loadedBefore = loads
    .filter(({ part }) => part === input.part)
    .map(
      ({ runId }) =>
        `Run ${shortId(runId)} has loaded this file, so it will be skipped. To load it otherwise, undo that run first.`,
    );
  const labelled = Object.entries(pipeline.target.columns ?? {}).flatMap(([name, { classify }]) =>
    classify ? [{ target: name, from: classify.from }] : [],
  );
  const routes = (pipeline.routes ?? []).map(({ when, to }) =>
    typeof to === "object" ? { when, to: "table" as const, table: to.table } : { when, to, table: null },
  );
  const preview: Preview = {
    ...{ table: displayName(version.table), exists: target.exists, mode, sources: sourceNames(input.columns) },
    sheet: input.part,
    columns: [...result.columns, ...leftOut].map((column) => ({
      ...column,
      ...(isEmptied(column.target) &&
        column.reason !== "see the question" &&
        column.from.length === 0 && { reason: LEFT_OUT }),
      required: plan.targets.some(
        ({ name, required, hasDefault }) => name === column.target && required && !hasDefault,
      ),
    })),
    ...{ unused: result.unused, rows: result.rows, heldFor: result.heldFor, labelled, routes },
    // The rows at fault may be those that a route takes elsewhere.
    overGate: result.overGate && routes.length === 0,
    questions: standing.map(([key, { question, answer }]) => ({ key, ...asAsked(question), answer })),
    cost: agent.cost(),
    warnings: [
      ...loadedBefore,
      ...(mode !== "append" && !choices.mode && !choices.key ? [inherited] : []),
      ...input.warnings,
      ...notes,
    ],
  };
  return { preview, advice: plan.advice, asked: [...asked.values()] };
}

export async function previewDraft(service: Service, id: string, choices: Choices): Promise<Preview> {
  return (await study(service, id, choices)).preview;
}

/** The job carries the mapping that was previewed, so no agent can choose otherwise, and the answers with who gave them. */
export async function loadDraft(service: Service, id: string, choices: Choices, by: string): Promise<string> {
  const { upload, version, advice, asked } = await study(service, id, choices);
  const answers = asked.flatMap(({ question, answer }) => {
    if (answer === null) return [];
    const causes =
      question.kind === "value" ? [question.cause] : [question.cause, causeForFile(question.cause, upload.hash)];
    return causes.map((cause) => ({ question: { ...question, cause }, answer, by }));
  });
  return enqueue(service, { ...version, advice }, { origin: "draft", files: [{ ...upload, path: null }], answers });
}
