import { useState } from "react";
import { call } from "../api/client.js";
import { usePages } from "../api/use-pages.js";
import { Page, Table } from "../components/layout.js";
import { Pager } from "../components/pager.js";
import { PipelineFilter } from "../components/pipeline-filter.js";
import { Await, Empty } from "../components/states.js";
import { dollars, filesTitle, moment, number } from "../format.js";
import { LoadLink } from "../onboard/load-link.js";
import { linkTo } from "../router.js";
import { isUnderWay, StatusBadge } from "./status-badge.js";

export function RunsPage() {
  const [pipeline, setPipeline] = useState<string>();
  const pages = usePages(
    pipeline,
    25,
    (paging, signal) => call("listRuns", { query: { ...paging, pipeline }, signal }),
    4000,
  );
  return (
    <Page
      title="Runs"
      note="Every load, the newest first."
      actions={<PipelineFilter value={pipeline} onChange={setPipeline} />}
    >
      <Await loaded={pages}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty icon="clock" title="No runs yet" action={<LoadLink />}>
              Each load is recorded here, with its rows, its time and its cost.
            </Empty>
          ) : (
            <div className="card">
              <Table
                label="Runs"
                head={
                  <>
                    <th>File</th>
                    <th>Status</th>
                    <th>Started</th>
                    <th className="number">Loaded</th>
                    <th className="number">Held</th>
                    <th className="number">Cost</th>
                  </>
                }
              >
                {items.map((run) => {
                  const known = (text: string) => (isUnderWay(run.status) ? "–" : text);
                  return (
                    <tr key={run.run}>
                      <td className="name">
                        <a className="row-link" href={linkTo("runs", run.run)}>
                          {filesTitle(run.fileNames, run.files)}
                        </a>
                        <p className="muted small">{run.pipelines.join(", ")}</p>
                      </td>
                      <td>
                        <StatusBadge {...run} isReviewed={run.openQuestions.length === 0} />
                      </td>
                      <td className="line muted">{moment(run.startedAt)}</td>
                      <td className="number">{known(number(run.rows.loaded))}</td>
                      <td className="number">{known(number(run.rows.held))}</td>
                      <td className="number">{known(dollars(run.cost.usd))}</td>
                    </tr>
                  );
                })}
              </Table>
              <Pager pages={pages} />
            </div>
          )
        }
      </Await>
    </Page>
  );
}
