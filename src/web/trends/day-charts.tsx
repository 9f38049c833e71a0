import type { Day } from "../../spec/api.js";
import { ColumnChart } from "../charts/column-chart.js";
import { PercentChart } from "../charts/percent-chart.js";
import { Card, Table } from "../components/layout.js";
import { number, percent } from "../format.js";

const dayName = (day: string) =>
  new Date(day).toLocaleDateString(undefined, { month: "short", day: "numeric", timeZone: "UTC" });
const slotOf = (day: string, text: string) => ({ key: day, label: dayName(day), text });

export function DayCharts({ days }: { days: Day[] }) {
  return (
    <>
      <div className="halves">
        <Card title="Volume" note="Rows per day">
          <div className="card-body">
            <ColumnChart
              title="Rows loaded and held per day"
              series={["Loaded", "Held"]}
              slots={days.map(({ day, rows: { loaded, held } }) => ({
                ...slotOf(day, `${number(loaded)} loaded, ${number(held)} held`),
                values: [loaded, held],
              }))}
            />
          </div>
        </Card>
        <Card title="Quality" note="Share of rows that passed">
          <div className="card-body">
            <PercentChart
              title="Share of rows that passed per day"
              slots={days.map(({ day, score }) => ({
                ...slotOf(day, score === null ? "no rows" : percent(score)),
                value: score,
              }))}
            />
          </div>
        </Card>
      </div>
      <details className="card disclosure">
        <summary>The same days as a table</summary>
        <Table
          label="Days"
          head={
            <>
              <th>Day</th>
              {["Runs", "Loaded", "Held", "Passed"].map((name) => (
                <th key={name} className="number">
                  {name}
                </th>
              ))}
            </>
          }
        >
          {days
            .filter(({ runs }) => runs > 0)
            .map(({ day, runs, rows, score }) => (
              <tr key={day}>
                <td>{dayName(day)}</td>
                <td className="number">{number(runs)}</td>
                <td className="number">{number(rows.loaded)}</td>
                <td className="number">{number(rows.held)}</td>
                <td className="number">{score === null ? "–" : percent(score)}</td>
              </tr>
            ))}
        </Table>
      </details>
    </>
  );
}
