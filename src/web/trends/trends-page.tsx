import { useState } from "react";
import type { CostLine } from "../../spec/costs.js";
import { call } from "../api/client.js";
import { useLoad } from "../api/use-load.js";
import { BarList } from "../charts/bar-list.js";
import { Card, Page } from "../components/layout.js";
import { Figures } from "../components/marks.js";
import { PipelineFilter } from "../components/pipeline-filter.js";
import { Await, Empty } from "../components/states.js";
import { counted, dollars, number, STAGE_NAMES, tokens } from "../format.js";
import { goTo } from "../router.js";
import { DayCharts } from "./day-charts.js";
import { Standing } from "./standing.js";

const DAY = 86_400_000;
const STAGES = new Map<string, string>(Object.entries(STAGE_NAMES));

async function fetchTrends(days: number, pipeline: string | undefined, signal: AbortSignal) {
  const since = new Date(Date.now() - (days - 1) * DAY).toISOString().slice(0, 10);
  const [history, stages, models] = await Promise.all([
    call("getHistory", { query: { days, pipeline }, signal }),
    call("getCosts", { query: { by: "stage", since }, signal }),
    call("getCosts", { query: { by: "model", since }, signal }),
  ]);
  return {
    history: history.items,
    models: models.items,
    stages: stages.items.map((line) => ({ ...line, group: STAGES.get(line.group) ?? line.group })),
  };
}

const sum = <T,>(items: T[], part: (item: T) => number) => items.reduce((total, item) => total + part(item), 0);

export function TrendsPage({ pipeline }: { pipeline: string | undefined }) {
  const [days, setDays] = useState(30);
  const loaded = useLoad([days, pipeline], (signal) => fetchTrends(days, pipeline, signal));
  const scope = pipeline && "All pipelines";
  return (
    <Page
      title="Trends"
      note="Volume, quality and cost. Days are in UTC."
      actions={
        <>
          <PipelineFilter value={pipeline} onChange={(name) => goTo("trends", name ?? "")} />
          <select
            className="input fitted"
            aria-label="Period"
            value={days}
            onChange={({ target }) => setDays(Number(target.value))}
          >
            {[7, 30, 90].map((each) => (
              <option key={each} value={each}>
                Last {each} days
              </option>
            ))}
          </select>
        </>
      }
    >
      {pipeline && <Standing key={pipeline} pipeline={pipeline} />}
      <Await loaded={loaded}>
        {({ history, stages, models }) => {
          const runs = sum(history, (day) => day.runs);
          if (runs === 0 && models.length === 0)
            return (
              <Empty icon="chart" title="No runs in this period">
                The charts fill as files are loaded.
              </Empty>
            );
          const known = sum(models, ({ usd }) => usd ?? 0);
          const unknown = models.some(({ usd }) => usd === null);
          return (
            <>
              <Figures
                figures={[
                  { label: "Runs that read a file", value: number(runs) },
                  { label: "Rows loaded on arrival", value: number(sum(history, ({ rows }) => rows.loaded)) },
                  { label: "Rows held on arrival", value: number(sum(history, ({ rows }) => rows.held)) },
                  {
                    label: scope ? "Model cost, all pipelines" : "Model cost",
                    value: dollars(unknown ? null : known),
                    note: unknown && known > 0 ? `At least ${dollars(known)}` : undefined,
                  },
                ]}
              />
              <DayCharts days={history} />
              <div className="halves">
                <Costs title="Cost by stage" note={scope} lines={stages} />
                <Costs title="Cost by model" note={scope} lines={models} />
              </div>
            </>
          );
        }}
      </Await>
    </Page>
  );
}

function Costs({ title, note, lines }: { title: string; note: string | undefined; lines: CostLine[] }) {
  return (
    <Card title={title} note={note}>
      <div className="card-body stack">
        {lines.length === 0 ? (
          <p className="muted">No model was asked in this period, so nothing was spent.</p>
        ) : (
          <BarList
            bars={lines.map((line) => ({
              label: line.group,
              value: line.usd,
              text: dollars(line.usd),
              note: `${counted(line.calls, "call")}, ${tokens(line).toLowerCase()} tokens`,
            }))}
          />
        )}
        {lines.some(({ usd }) => usd === null) && (
          <p className="muted small">
            A cost is unknown when a model has no listed price, or did not say what it used.
          </p>
        )}
      </div>
    </Card>
  );
}
