import type { ApiRun } from "../../spec/api.js";
import type { FileReport } from "../../spec/report.js";
import { Bullets, Card } from "../components/layout.js";
import { Message } from "../components/message.js";
import { Notice } from "../components/states.js";
import { dollars, fileName, number, sentence } from "../format.js";
import { HeldFor } from "../held/held-for.js";
import { linkTo } from "../router.js";
import { StatusBadge } from "./status-badge.js";

function effectOf({ written }: FileReport): string {
  if (!written) return "The table was not changed.";
  const counts: [number, string][] = [
    [written.inserted, "added"],
    [written.updated, "updated"],
    [written.unchanged, "unchanged"],
    [written.removed, "removed"],
  ];
  return (
    counts.flatMap(([rows, fate]) => (rows > 0 ? [`${number(rows)} ${fate}`] : [])).join(", ") || "No rows changed."
  );
}

function documentNote({ document }: FileReport): string[] {
  if (!document?.type) return [];
  return [
    `${document.type}, read by ${document.madeBy}`,
    document.cost.calls > 0 ? dollars(document.cost.usd) : "no model call",
  ];
}

export function FileResult({ run, file }: { run: ApiRun; file: FileReport }) {
  const { message, changes, heldFor, status } = file;
  return (
    <Card
      title={`${fileName(file.file)} → ${file.table}`}
      note={[effectOf(file), ...documentNote(file)].join(" · ")}
      actions={
        <>
          <StatusBadge status={status} isReviewed={run.openQuestions.length === 0} />
          {file.rows.held > 0 && (
            <a className="button small" href={linkTo("held", run.run)}>
              See held rows
            </a>
          )}
        </>
      }
    >
      {(message || changes.length > 0) && (
        <div className="card-body stack">
          {message && (
            <Notice tone={status === "failed" ? "bad" : "neutral"}>
              <Message text={sentence(message)} />
            </Notice>
          )}
          <Bullets items={changes} />
        </div>
      )}
      {heldFor.length > 0 && <HeldFor reasons={heldFor} />}
    </Card>
  );
}
