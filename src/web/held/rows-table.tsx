import { useState } from "react";
import type { ApiHeldRow } from "../../spec/api.js";
import { Button } from "../components/button.js";
import { Table } from "../components/layout.js";
import { fileName, number } from "../format.js";
import type { Outcome } from "../review/outcome.js";
import { EditDialog } from "./edit-dialog.js";

interface Props {
  rows: ApiHeldRow[];
  withReasons?: boolean;
  onEdited(outcome: Outcome): void;
}

/** A table for each file, since each has its own header. */
export function RowsTable({ rows, withReasons = true, onEdited }: Props) {
  const [editing, setEditing] = useState<ApiHeldRow>();
  const files = new Map<string, ApiHeldRow[]>();
  for (const row of rows) {
    const key = JSON.stringify([row.run, row.file, row.columns]);
    files.set(key, [...(files.get(key) ?? []), row]);
  }
  return (
    <>
      {[...files].map(([key, own]) => (
        <FileRows key={key} rows={own} withReasons={withReasons} onEdit={setEditing} />
      ))}
      {editing && <EditDialog held={editing} onEdited={onEdited} onClose={() => setEditing(undefined)} />}
    </>
  );
}

const faultsOf = ({ reasons }: ApiHeldRow) => reasons.flatMap(({ cells }) => cells);

function FileRows({
  rows,
  withReasons,
  onEdit,
}: {
  rows: ApiHeldRow[];
  withReasons: boolean;
  onEdit(row: ApiHeldRow): void;
}) {
  const [first] = rows;
  if (!first) return null;
  const { columns, file, pipeline } = first;
  const places = [...Array(Math.max(columns.length, ...rows.map(({ cells }) => cells.length))).keys()];
  // The columns at fault come first, or they might lie far off to the right.
  const faulty = new Set(rows.flatMap(faultsOf));
  const [front, rest] = [places.filter((place) => faulty.has(place)), places.filter((place) => !faulty.has(place))];
  const heading = (place: number) => <th key={place}>{columns[place] ?? "(extra)"}</th>;

  return (
    <div className="file-rows">
      <p className="card-foot small">
        <strong>{fileName(file)}</strong>
        <span className="muted">
          {" "}
          · {pipeline}
          {!first.editable && " · These rows cannot be edited, as the rest of this file has not loaded."}
        </span>
      </p>
      <Table
        cells
        label={`Held rows of ${fileName(file)}`}
        head={
          <>
            <th>Line</th>
            {front.map(heading)}
            {withReasons && <th>Why it is held</th>}
            {rest.map(heading)}
            {first.editable && (
              <th className="pinned">
                <span className="unseen">Edit</span>
              </th>
            )}
          </>
        }
      >
        {rows.map((row) => {
          const why = row.reasons.map(({ message }) => message).join("; ");
          const cell = (place: number) => (
            <td key={place} title={row.cells[place]}>
              {faultsOf(row).includes(place) ? <mark>{row.cells[place] || <em>empty</em>}</mark> : row.cells[place]}
            </td>
          );
          return (
            <tr key={row.id}>
              <td className="muted">{number(row.line)}</td>
              {front.map(cell)}
              {withReasons && (
                <td className="muted reason" title={why}>
                  {why}
                </td>
              )}
              {rest.map(cell)}
              {row.editable && (
                <td className="pinned">
                  <Button look="small" aria-label={`Edit line ${row.line}`} onClick={() => onEdit(row)}>
                    Edit
                  </Button>
                </td>
              )}
            </tr>
          );
        })}
      </Table>
    </div>
  );
}
