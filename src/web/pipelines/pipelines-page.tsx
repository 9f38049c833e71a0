import { useState } from "react";
import { call } from "../api/client.js";
import { useAction } from "../api/use-action.js";
import { usePages } from "../api/use-pages.js";
import { Page, Table } from "../components/layout.js";
import { Pager } from "../components/pager.js";
import { Await, Empty, Failure, Notice } from "../components/states.js";
import { LoadLink } from "../onboard/load-link.js";
import { PipelineRow } from "./pipeline-row.js";

export function PipelinesPage({ maxBytes }: { maxBytes: number | undefined }) {
  const pages = usePages("pipelines", 50, (query, signal) => call("listPipelines", { query, signal }), 10_000);
  const action = useAction();
  const [checked, setChecked] = useState<string>();
  return (
    <Page title="Pipelines" note="Each remembers your matches and answers for the next file.">
      <Failure error={action.error} />
      {action.busy && <Notice tone="info">Working…</Notice>}
      {!action.busy && checked && <Notice tone="info">There is nothing new in the folder of {checked}.</Notice>}
      <Await loaded={pages}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty icon="flow" title="No pipelines yet" action={<LoadLink />}>
              The first file that you load into a table sets one up.
            </Empty>
          ) : (
            <div className="card">
              <Table
                label="Pipelines"
                head={
                  <>
                    <th>Pipeline</th>
                    <th>Reads from</th>
                    <th>Last run</th>
                    <th>
                      <span className="unseen">Actions</span>
                    </th>
                  </>
                }
              >
                {items.map((pipeline) => (
                  <PipelineRow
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
