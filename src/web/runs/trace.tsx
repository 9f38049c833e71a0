import { useState } from "react";
import type { ApiRun } from "../../spec/api.js";
import type { TracedCall } from "../../spec/costs.js";
import { call } from "../api/client.js";
import { usePages } from "../api/use-pages.js";
import { Card, Table } from "../components/layout.js";
import { Badge } from "../components/marks.js";
import { Pager } from "../components/pager.js";
import { Await } from "../components/states.js";
import { counted, dollars, duration, fileName, STAGE_NAMES } from "../format.js";

/** The mappings that a run made, and every exchange with a model. */
export function Trace({ run }: { run: ApiRun }) {
  const { calls } = run.cost;
  const mapped = [...run.files.entries()].filter(([, { columns }]) => columns);
  const plain = mapped.length > 0 ? "No model was asked." : "No model was asked, and no new mapping was made.";
  return (
    <Card
      title="How Sluice decided"
      note={calls > 0 ? `${counted(calls, "call")} to a model. Open one to see exactly what was sent.` : plain}
    >
      {mapped.map(([place, { file, table, columns = [] }]) => (
        <details key={place} className="disclosure" open={mapped.length === 1}>
          <summary>
            Column matches for {fileName(file)} → {table}
          </summary>
          <Table
            label="Column matches"
            head={
              <>
                <th>Table column</th>
                <th>From the file</th>
                <th>Converted by</th>
              </>
            }
          >
            {columns.map(({ target, from, steps }) => (
              <tr key={target}>
                <td className="name">{target}</td>
                <td className="name">{from.join(" + ")}</td>
                <td className="name muted">{steps.join("; ") || "as it is"}</td>
              </tr>
            ))}
          </Table>
        </details>
      ))}
      {calls > 0 && <Calls id={run.run} />}
    </Card>
  );
}

function Calls({ id }: { id: string }) {
  const pages = usePages(id, 20, (query, signal) => call("getTrace", { params: { id }, query, signal }));
  return (
    <Await loaded={pages}>
      {({ items }) => (
        <>
          {[...items.entries()].map(([place, each]) => (
            <Call key={pages.offset + place} traced={each} />
          ))}
          <Pager pages={pages} />
        </>
      )}
    </Await>
  );
}

/** The tools that a reply calls. Each provider nests them differently, but as a name beside its arguments. */
function toolsOf(reply: unknown): string[] {
  if (typeof reply !== "object" || reply === null) return [];
  if ("name" in reply && ("input" in reply || "arguments" in reply)) return [String(reply.name).replaceAll("_", " ")];
  return Object.values(reply).flatMap(toolsOf);
}

function Call({ traced }: { traced: TracedCall }) {
  // A request can be long, so it is only laid out when it is opened.
  const [open, setOpen] = useState(false);
  const { inputTokens, outputTokens, usd, outcome } = traced;
  const tools = toolsOf(traced.response);
  const facts = [
    traced.model,
    duration(traced.latencyMs),
    inputTokens === null || outputTokens === null ? "tokens unknown" : counted(inputTokens + outputTokens, "token"),
    usd === null ? "cost unknown" : dollars(usd),
  ];
  return (
    <details className="disclosure" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <strong>{STAGE_NAMES[traced.stage]}</strong>
        {tools.length > 0 && `: ${tools.join(", ")}`}{" "}
        {outcome !== "ok" && <Badge tone="bad">{outcome === "refused" ? "Refused" : "Cut off"}</Badge>}{" "}
        <span className="muted small">· {facts.join(" · ")}</span>
      </summary>
      {open && (
        <div className="card-body halves">
          <div className="stack tight">
            <h3>Sent</h3>
            <pre>{JSON.stringify(traced.request, null, 2)}</pre>
          </div>
          <div className="stack tight">
            <h3>Received</h3>
            <pre>{JSON.stringify(traced.response, null, 2)}</pre>
          </div>
        </div>
      )}
    </details>
  );
}
