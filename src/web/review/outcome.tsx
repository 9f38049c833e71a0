import type { ApiReport } from "../../spec/api.js";
import { Notice } from "../components/states.js";
import { counted, sentence } from "../format.js";
import { linkTo } from "../router.js";

/** What an answer, a fix or an edit led to. */
export interface Outcome {
  did: string;
  report: ApiReport | null;
  stillOpen?: number;
}

export function OutcomeNotice({ outcome: { did, report, stillOpen = 0 } }: { outcome: Outcome }) {
  const loaded = report?.rows.loaded ?? 0;
  const trouble = report?.files.find(({ status, message }) => message && (status === "failed" || status === "waiting"));
  return (
    <div className="outcome">
      <Notice
        tone={trouble?.status === "failed" ? "warn" : loaded > 0 ? "good" : "info"}
        action={
          report && (
            <a className="button small" href={linkTo("runs", report.run)}>
              See the run
            </a>
          )
        }
      >
        <strong>{loaded > 0 ? `${counted(loaded, "row")} released and loaded.` : "No rows were loaded."}</strong> {did}
        {stillOpen > 0 && loaded === 0 && ` The file still waits on ${counted(stillOpen, "other question")}.`}
        {trouble?.message && ` ${sentence(trouble.message)}`}
      </Notice>
    </div>
  );
}
