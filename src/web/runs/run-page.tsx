import { useState } from "react";
import type { ApiRun } from "../../spec/api.js";
import { call } from "../api/client.js";
import { useLoad } from "../api/use-load.js";
import { Button } from "../components/button.js";
import { Card, Page, Table } from "../components/layout.js";
import { type Figure, Figures, Meter } from "../components/marks.js";
import { Notes } from "../components/notes.js";
import { Await, Notice } from "../components/states.js";
import { counted, dollars, duration, filesTitle, moment, number, percent, STAGE_NAMES, tokens } from "../format.js";
import { linkTo } from "../router.js";
import { FileResult } from "./file-result.js";
import { Progress } from "./progress.js";
import { isUnderWay, StatusBadge } from "./status-badge.js";
import { Trace } from "./trace.js";
import { UndoDialog } from "./undo-dialog.js";

export function RunPage({ id }: { id: string }) {
  const loaded = useLoad(id, (signal) => call("run", { params: { id }, signal }));
  const [undoing, setUndoing] = useState(false);
  const run = loaded.data;
  const undoable = run && !run.undoneAt && run.files.some(({ written }) => written);
  return (
    <Page
      title={run ? filesTitle(run.fileNames, new Set(run.files.map(({ file }) => file)).size) : "Run"}
      note={
        run && (
          <>
            <StatusBadge {...run} />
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

function Result({ run }: { run: ApiRun }) {
  const [question] = run.questions;
  const slowest = Math.max(1, ...run.stages.map(({ ms }) => ms));
  return (
    <>
      {run.error && <Notice tone="bad">{run.error}</Notice>}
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
          <strong>This run raised {counted(run.questions.length, "question")}.</strong> {question.question}
        </Notice>
      )}
      <Figures figures={figuresOf(run)} />
      <Notes warnings={run.warnings} />
      {[...run.files.entries()].map(([place, file]) => (
        <FileResult key={place} run={run.run} file={file} />
      ))}
      <Card title="Stages">
        <Table
          label="Stages"
          head={
            <>
              <th>Stage</th>
              {["Rows in", "Rows out", "Time"].map((name) => (
                <th key={name} className="number">
                  {name}
                </th>
              ))}
              <th className="share">
                <span className="unseen">Share of the time</span>
              </th>
              {["Tokens", "Cost", "Questions"].map((name) => (
                <th key={name} className="number">
                  {name}
                </th>
              ))}
            </>
          }
        >
          {run.stages.map(({ name, rowsIn, rowsOut, ms, cost, questions }) => (
            <tr key={name}>
              <td className="line">{STAGE_NAMES[name]}</td>
              <td className="number">{number(rowsIn)}</td>
              <td className="number">{number(rowsOut)}</td>
              <td className="number">{duration(ms)}</td>
              <td>
                <Meter fraction={ms / slowest} />
              </td>
              <td className="number">{tokens(cost)}</td>
              <td className="number">{dollars(cost.usd)}</td>
              <td className="number">{number(questions)}</td>
            </tr>
          ))}
        </Table>
      </Card>
      <Trace run={run} />
    </>
  );
}
