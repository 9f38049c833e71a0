import { useRef, useState } from "react";
import type { ApiPipeline } from "../../spec/api.js";
import { call } from "../api/client.js";
import type { Action } from "../api/use-action.js";
import { announceChange } from "../api/use-load.js";
import { Button } from "../components/button.js";
import { Dialog } from "../components/dialog.js";
import { Badge } from "../components/marks.js";
import { counted, MODE_NAMES, moment } from "../format.js";
import { linkTo } from "../router.js";
import { StatusBadge } from "../runs/status-badge.js";
import { sendFiles, showRuns } from "./send-files.js";

const SOURCE_NAMES: Record<NonNullable<ApiPipeline["source"]>["kind"], string> = {
  files: "A watched folder",
  sql: "A database",
  rest: "An API",
  url: "A web address",
  s3: "An S3 bucket",
  sftp: "An SFTP server",
};

interface Props {
  pipeline: ApiPipeline;
  action: Action;
  maxBytes: number | undefined;
  onNothingNew(): void;
}

export function PipelineRow({ pipeline, action, maxBytes, onNothingNew }: Props) {
  const { name, table, mode, documentTypes, source, paused, lastRun, openQuestions, queued } = pipeline;
  const chooser = useRef<HTMLInputElement>(null);
  const [replacing, setReplacing] = useState<File[]>([]);
  const send = (files: File[]) => action.run(() => sendFiles(name, files, maxBytes));
  const params = { pipeline: name };
  const takesDocuments = documentTypes.length > 0;
  async function start() {
    const { runs } = await call("runPipeline", { params });
    if (runs.length === 0) onNothingNew();
    else showRuns(runs);
  }
  const resume = () => call("resumePipeline", { params }).then(announceChange);
  return (
    <tr>
      <td className="name">
        <a href={linkTo("trends", name)}>
          <strong>{name}</strong>
        </a>{" "}
        {openQuestions > 0 && <Badge tone="warn">{counted(openQuestions, "question")}</Badge>}{" "}
        {queued > 0 && <Badge tone="info">{queued} queued</Badge>}
        <p className="muted small">
          {takesDocuments
            ? `Documents: ${documentTypes.join(", ")}`
            : `${MODE_NAMES[mode]}${table === name ? "" : ` · ${table}`}`}
        </p>
      </td>
      <td className="name">
        {source ? SOURCE_NAMES[source.kind] : "Uploads"} {paused && <Badge tone="bad">Paused</Badge>}
        {(paused ? [paused.reason] : sourceNotes(pipeline)).map((note) => (
          <p key={note} className="muted small">
            {note}
          </p>
        ))}
      </td>
      <td className="line">
        {lastRun ? (
          <>
            <StatusBadge status={lastRun.status} isReviewed={openQuestions === 0} />
            <p className="small">
              <a href={linkTo("runs", lastRun.run)}>{moment(lastRun.startedAt)}</a>
            </p>
          </>
        ) : (
          <span className="muted">None yet</span>
        )}
      </td>
      <td className="number">
        {source && (
          <Button look="small" disabled={action.busy} onClick={() => action.run(paused ? resume : start)}>
            {paused ? "Resume" : source.kind === "files" ? "Check folder" : "Run now"}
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
          multiple={takesDocuments}
          onChange={({ target }) => {
            const files = [...(target.files ?? [])];
            target.value = "";
            if (mode === "replace") setReplacing(files);
            else if (files.length > 0) send(files);
          }}
        />
        {replacing.length > 0 && (
          <Dialog
            title={`Replace all rows of ${table}?`}
            actions={
              <Button look="danger" type="submit">
                Replace all rows
              </Button>
            }
            onSubmit={() => {
              setReplacing([]);
              send(replacing);
            }}
            onClose={() => setReplacing([])}
          >
            <p>Rows that are not in {replacing.map((file) => file.name).join(", ")} will be removed.</p>
          </Dialog>
        )}
      </td>
    </tr>
  );
}

function sourceNotes({ source, schedule, after }: ApiPipeline): string[] {
  if (!source) return [];
  return [
    source.patterns.join(", "),
    schedule ? `On the schedule ${schedule} (UTC)` : source.kind !== "files" && "Only on request",
    after.length > 0 && `After ${after.join(", ")}`,
    source.watermark !== null && `Read up to ${source.watermark}`,
  ].flatMap((note) => note || []);
}
