import { useState } from "react";
import { announceChange } from "../api/use-load.js";
import { Page } from "../components/layout.js";
import { PipelineFilter } from "../components/pipeline-filter.js";
import { type Outcome, OutcomeNotice } from "../review/outcome.js";
import { linkTo } from "../router.js";
import { DownloadLink, HeldRows } from "./held-rows.js";

export function HeldPage({ run }: { run: string | undefined }) {
  const [pipeline, setPipeline] = useState<string>();
  const [outcome, setOutcome] = useState<Outcome>();
  const filter = { run, pipeline };
  function edited(result: Outcome) {
    setOutcome(result);
    announceChange();
  }
  return (
    <Page
      title="Held rows"
      note={
        run ? (
          <>
            Those of <a href={linkTo("runs", run)}>one run</a> that are still held.
          </>
        ) : (
          <>
            Kept aside, as they came. To mend many at once, go to <a href={linkTo("review")}>Review</a>.
          </>
        )
      }
      actions={
        <>
          {!run && <PipelineFilter value={pipeline} onChange={setPipeline} />}
          <DownloadLink filter={filter} />
        </>
      }
    >
      {outcome && <OutcomeNotice outcome={outcome} />}
      <div className="card">
        <HeldRows filter={filter} limit={50} onEdited={edited} />
      </div>
    </Page>
  );
}
