import { useRef, useState } from "react";
import type { ApiPipeline } from "../../spec/api.js";
import { call, sendFile } from "../api/client.js";
import { type Action, useAction } from "../api/use-action.js";
import { announceChange } from "../api/use-load.js";
import { usePages } from "../api/use-pages.js";
import { Button } from "../components/button.js";
import { Page, Table } from "../components/layout.js";
import { Badge } from "../components/marks.js";
import { Pager } from "../components/pager.js";
import { Await, Empty, Failure, Notice } from "../components/states.js";
import { counted, MODE_NAMES, moment } from "../format.js";
import { checkSize } from "../onboard/drop-file.js";
import { goTo, linkTo } from "../router.js";
import { StatusBadge } from "../runs/status-badge.js";

export function PipelinesPage({ maxBytes }: { maxBytes: number | undefined }) {
  const pages = usePages("pipelines", 50, (query, signal) => call("pipelines", { query, signal }), 10_000);
  const action = useAction();
  const [checked, setChecked] = useState<string>();
  return (
    <Page title="Pipelines" note="Each fills one table, and remembers your matches and answers for the next file.">
      <Failure error={action.error} />
      {action.busy && <Notice tone="info">Working…</Notice>}
      {!action.busy && checked && <Notice tone="info">There is nothing new in the folder of {checked}.</Notice>}
      <Await loaded={pages}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty
              icon="flow"
              title="No pipelines yet"
              action={
                <a className="button primary" href={linkTo("onboard")}>
                  Load a file
                </a>
              }
            >
              The first file that you load into a table sets one up.
            </Empty>
          ) : (
            <div className="card">
              <Table
                label="Pipelines"
                head={
                  <>
                    <th>Pipeline</th>
                    <th>Files come from</th>
                    <th>Last run</th>
                    <th>
                      <span className="unseen">Actions</span>
                    </th>
                  </>
                }
              >
                {items.map((pipeline) => (
                  <Row
                    key={pipeline.name}
                    pipeline={pipeline}
                    action={action}
                    maxBytes={maxBytes}
                    onNothingNew={() => setChecked(pipeline.name)}
                  />
                ))}
              </Table>
              <Pager pages={pages} />
            </div>
          )
        }
      </Await>
    </Page>
  );
}

interface RowProps {
  pipeline: ApiPipeline;
  action: Action;
  maxBytes: number | undefined;
  onNothingNew(): void;
}

function Row({ pipeline, action, maxBytes, onNothingNew }: RowProps) {
  const { name, table, mode, drops, schedule, paused, lastRun, openQuestions, queued } = pipeline;
  const chooser = useRef<HTMLInputElement>(null);
  const params = { name };
  async function scan() {
    const { runs } = await call("scan", { params });
    if (runs.length === 0) onNothingNew();
    else goTo("runs", ...(runs.length === 1 ? runs : []));
  }
  async function upload(file: File) {
    checkSize(file, maxBytes);
    goTo("runs", (await sendFile("upload", { params, query: { name: file.name } }, file)).run);
  }
  return (
    <tr>
      <td className="name">
        <strong>{name}</strong> {openQuestions > 0 && <Badge tone="warn">{counted(openQuestions, "question")}</Badge>}{" "}
        {queued > 0 && <Badge tone="info">{queued} queued</Badge>}
        <p className="muted small">
          {MODE_NAMES[mode]}
          {table !== name && ` · ${table}`}
        </p>
      </td>
      <td className="name">
        {drops.length > 0 ? "A watched folder" : "Uploads"}
        {schedule && ", on a schedule"} {paused && <Badge tone="bad">Paused</Badge>}
        <p className="muted small">{paused ? paused.reason : drops.join(", ")}</p>
      </td>
      <td className="line">
        {lastRun ? (
          <>
            <StatusBadge status={lastRun.status} />
            <p className="small">
              <a href={linkTo("runs", lastRun.run)}>{moment(lastRun.startedAt)}</a>
            </p>
          </>
        ) : (
          <span className="muted">None yet</span>
        )}
      </td>
      <td className="number">
        {paused && (
          <Button
            look="small"
            disabled={action.busy}
            onClick={() => action.run(() => call("resume", { params }).then(announceChange))}
          >
            Resume
          </Button>
        )}{" "}
        {!paused && drops.length > 0 && (
          <Button look="small" disabled={action.busy} onClick={() => action.run(scan)}>
            Check folder
          </Button>
        )}{" "}
        <Button
          look="small"
          icon="upload"
          disabled={action.busy}
          aria-label={`Load a file now into ${name}`}
          onClick={() => chooser.current?.click()}
        >
          Load a file now
        </Button>
        <input
          ref={chooser}
          type="file"
          hidden
          onChange={({ target }) => {
            const file = target.files?.[0];
            target.value = "";
            if (file) action.run(() => upload(file));
          }}
        />
      </td>
    </tr>
  );
}
