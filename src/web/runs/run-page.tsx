import { useState } from "react";
import type { ApiRun } from "../../spec/api.js";
import { call } from "../api/client.js";
import { useLoad } from "../api/use-load.js";
import { Button } from "../components/button.js";
import { Page } from "../components/layout.js";
import { type Figure, Figures } from "../components/marks.js";
import { Message } from "../components/message.js";
import { Notes } from "../components/notes.js";
import { Await, Notice } from "../components/states.js";
import { counted, dollars, duration, filesTitle, moment, number, percent } from "../format.js";
import { linkTo } from "../router.js";
import { FileResult } from "./file-result.js";
import { Progress } from "./progress.js";
import { Stages } from "./stages.js";
import { isUnderWay, StatusBadge } from "./status-badge.js";
import { Trace } from "./trace.js";
import { UndoDialog } from "./undo-dialog.js";

export function RunPage({ id }: { id: string }) {
  // A command may fail, or a question be answered, after the run has ended.
  const loaded = useLoad(id, (signal) => call("getRun", { params: { id }, signal }), { every: 3000 });
  const [undoing, setUndoing] = useState(false);
  const run = loaded.data;
  const undoable = run && !run.undoneAt && run.files.some(({ written }) => written);
  return (
    <Page
      title={run ? filesTitle(run.fileNames, new Set(run.files.map(({ file }) => file)).size) : "Run"}
      note={
        run && (
          <>
            <StatusBadge {...run} isReviewed={run.openQuestions.length === 0} />
            &ensp;{[...run.pipelines, moment(run.startedAt), `Run ${run.run.slice(0, 8)}`].join(" · ")}
          </>
        )
      }
      actions={
        undoable && (
          <Button icon="undo" onClick={() => setUndoing(true)}>
            Undo this run
          </Button>
        )
      }
    >
      <Await loaded={loaded}>
        {(found) => (isUnderWay(found.status) ? <Progress run={found} /> : <Result run={found} />)}
      </Await>
      {undoing && <UndoDialog id={id} onClose={() => setUndoing(false)} />}
    </Page>
  );
}

function figuresOf({ rows, score, cost }: ApiRun): Figure[] {
  const others: [string, number][] = [
    ["Filtered out", rows.filtered],
    ["Duplicates", rows.duplicate],
    ["Kept back", rows.blocked],
  ];
  return [
    { label: "Rows read", value: number(rows.read) },
    { label: "Loaded", value: number(rows.loaded), tone: rows.loaded > 0 ? "good" : undefined },
    { label: "Held", value: number(rows.held), tone: rows.held > 0 ? "warn" : undefined },
    ...others.filter(([, count]) => count > 0).map(([label, count]) => ({ label, value: number(count) })),
    { label: "Passed", value: rows.loaded + rows.held > 0 ? percent(score) : "–" },
    { label: "Model cost", value: dollars(cost.usd) },
  ];
}

function reachOf({ before, after }: NonNullable<ApiRun["watermark"]>): string {
  if (after === before) return `The next run reads the source from ${after ?? "its start"}, as this one did.`;
  return `It read the source from ${before ?? "its start"} up to ${after}.`;
}

function Result({ run }: { run: ApiRun }) {
  const { command, watermark, openQuestions } = run;
  const question = run.questions.find(({ id }) => openQuestions.includes(id));
  const hasRead = run.rows.read > 0 || run.cost.calls > 0;
  return (
    <>
      {run.error && (
        <Notice tone="bad">
          <Message text={run.error} />
        </Notice>
      )}
      {run.undoneAt && (
        <Notice tone="info">
          This run was undone on {moment(run.undoneAt)}. The figures below are from before that.
        </Notice>
      )}
      {question && !run.undoneAt && (
        <Notice
          tone="warn"
          action={
            <a className="button small" href={linkTo("review", "question", question.id)}>
              Go to Review
            </a>
          }
        >
          <strong>This run has {counted(openQuestions.length, "open question")}.</strong> {question.question}
        </Notice>
      )}
      {run.status === "waiting" && !question && !run.undoneAt && (
        <Notice tone="info">
          Its questions have been dealt with. What an answer loaded is in <a href={linkTo("runs")}>a later run</a>.
        </Notice>
      )}
      {command && (
        <Notice tone={command.status === "failed" ? "bad" : "neutral"}>
          {command.message ?? `The pipeline's command ran after it, in ${duration(command.ms)}.`}
        </Notice>
      )}
      {watermark && <Notice tone="neutral">{reachOf(watermark)}</Notice>}
      {hasRead && <Figures figures={figuresOf(run)} />}
      {run.status === "skipped" && run.files.length === 0 && (
        <Notice tone="neutral">The source had nothing new.</Notice>
      )}
      <Notes warnings={run.warnings} />
      {[...run.files.entries()].map(([place, file]) => (
        <FileResult key={place} run={run} file={file} />
      ))}
      {hasRead && <Stages run={run} />}
      {hasRead && <Trace run={run} />}
    </>
  );
}
