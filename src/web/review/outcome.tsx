import type { ApiReport } from "../../spec/api.js";
import { Notice } from "../components/states.js";
import { counted, sentence } from "../format.js";
import { linkTo } from "../router.js";
import { forPage } from "../wording.js";

/** What an answer, a fix or an edit led to. */
export interface Outcome {
  did: string;
  report: ApiReport | null;
  stillOpen?: number;
  /** No rows waited on it, so it is no news that none loaded. */
  heldNone?: boolean;
}

export function OutcomeNotice({ outcome: { did, report, stillOpen = 0, heldNone } }: { outcome: Outcome }) {
  const loaded = report?.rows.loaded ?? 0;
  const trouble = report?.files.find(({ status, message }) => message && (status === "failed" || status === "waiting"));
  return (
    <div className="outcome">
      <Notice
        tone={trouble?.status === "failed" ? "warn" : loaded > 0 || heldNone ? "good" : "info"}
        action={
          report && (
            <a className="button small" href={linkTo("runs", report.run)}>
              See the run
            </a>
          )
        }
      >
        {loaded > 0 && <strong>{counted(loaded, "row")} released and loaded. </strong>}
        {loaded === 0 && !heldNone && <strong>No rows were loaded. </strong>}
        {did}
        {stillOpen > 0 && loaded === 0 && ` The file still waits on ${counted(stillOpen, "other question")}.`}
        {trouble?.message && ` ${forPage(sentence(trouble.message)).text}`}
      </Notice>
    </div>
  );
}
