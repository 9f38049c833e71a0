import type { Preview } from "../../spec/api.js";
import { Table } from "../components/layout.js";
import { number } from "../format.js";
import { forPage } from "../wording.js";

export function HeldFor({ reasons }: { reasons: Preview["heldFor"] }) {
  return (
    <Table
      label="Why rows are held"
      head={
        <>
          <th>Held for</th>
          <th>For example</th>
          <th className="number">Rows</th>
        </>
      }
    >
      {reasons.map(({ column, example, line, rows }) => (
        <tr key={`${line} ${column} ${example}`}>
          <td className="name">{column ?? "The whole row"}</td>
          <td className="name">
            <span className="muted">Line {number(line)}:</span> {forPage(example).text}
          </td>
          <td className="number">{number(rows)}</td>
        </tr>
      ))}
    </Table>
  );
}
