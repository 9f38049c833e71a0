import type { ApiRun } from "../../spec/api.js";
import { Card, Table } from "../components/layout.js";
import { Meter } from "../components/marks.js";
import { dollars, duration, number, STAGE_NAMES, tokens } from "../format.js";

export function Stages({ run }: { run: ApiRun }) {
  const slowest = Math.max(1, ...run.stages.map(({ ms }) => ms));
  return (
    <Card title="Stages">
      <Table
        label="Stages"
        head={
          <>
            <th>Stage</th>
            {["Rows in", "Rows out", "Time"].map((name) => (
              <th key={name} className="number">
                {name}
              </th>
            ))}
            <th className="share">
              <span className="unseen">Share of the time</span>
            </th>
            {["Tokens", "Cost", "Questions"].map((name) => (
              <th key={name} className="number">
                {name}
              </th>
            ))}
          </>
        }
      >
        {run.stages.map(({ name, rowsIn, rowsOut, ms, cost, questions }) => (
          <tr key={name}>
            <td className="line">{STAGE_NAMES[name]}</td>
            <td className="number">{number(rowsIn)}</td>
            <td className="number">{number(rowsOut)}</td>
            <td className="number">{duration(ms)}</td>
            <td>
              <Meter fraction={ms / slowest} />
            </td>
            <td className="number">{tokens(cost)}</td>
            <td className="number">{dollars(cost.usd)}</td>
            <td className="number">{number(questions)}</td>
          </tr>
        ))}
      </Table>
    </Card>
  );
}
