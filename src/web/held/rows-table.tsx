import { Fragment, useState } from "react";
import type { ApiHeldRow } from "../../spec/api.js";
import { Button } from "../components/button.js";
import { Table } from "../components/layout.js";
import { fileName, number } from "../format.js";
import type { Outcome } from "../review/outcome.js";
import { forPage } from "../wording.js";
import { DismissDialog } from "./dismiss-dialog.js";
import { EditDialog } from "./edit-dialog.js";

interface Props {
  rows: ApiHeldRow[];
  withReasons?: boolean;
  onEdited(outcome: Outcome): void;
}

/** A table for each header among the rows' files. */
export function RowsTable({ rows, withReasons = true, onEdited }: Props) {
  const [editing, setEditing] = useState<ApiHeldRow>();
  const [dismissing, setDismissing] = useState<ApiHeldRow>();
  const byHeader = new Map<string, ApiHeldRow[]>();
  for (const row of rows) {
    const header = JSON.stringify(row.columns);
    byHeader.set(header, [...(byHeader.get(header) ?? []), row]);
  }
  return (
    <>
      {[...byHeader].map(([header, own]) => (
        <AlikeRows key={header} rows={own} withReasons={withReasons} onEdit={setEditing} onDismiss={setDismissing} />
      ))}
      {editing && <EditDialog held={editing} onEdited={onEdited} onClose={() => setEditing(undefined)} />}
      {dismissing && <DismissDialog row={dismissing} onDone={onEdited} onClose={() => setDismissing(undefined)} />}
    </>
  );
}

const faultsOf = ({ reasons }: ApiHeldRow) => reasons.flatMap(({ cells }) => cells);

interface AlikeProps {
  rows: ApiHeldRow[];
  withReasons: boolean;
  onEdit(row: ApiHeldRow): void;
  onDismiss(row: ApiHeldRow): void;
}

function AlikeRows({ rows, withReasons, onEdit, onDismiss }: AlikeProps) {
  const columns = rows[0]?.columns ?? [];
  const places = [...Array(Math.max(columns.length, ...rows.map(({ cells }) => cells.length))).keys()];
  // The columns at fault come first, or they might lie far off to the right.
  const faulty = new Set(rows.flatMap(faultsOf));
  const [front, rest] = [places.filter((place) => faulty.has(place)), places.filter((place) => !faulty.has(place))];
  const heading = (place: number) => <th key={place}>{columns[place] ?? "(extra)"}</th>;
  // Without reasons they stand under their question, and an answer is the way on.
  const hasActions = withReasons || rows.some(({ editable }) => editable);

  return (
    <Table
      cells
      label="Held rows"
      head={
        <>
          <th>Line</th>
          {front.map(heading)}
          {withReasons && <th>Why it is held</th>}
          {rest.map(heading)}
          {hasActions && (
            <th className="pinned">
              <span className="unseen">Actions</span>
            </th>
          )}
        </>
      }
    >
      {rows.map((row, index) => {
        const why = row.reasons.map(({ message }) => forPage(message).text).join("; ");
        const above = rows[index - 1];
        const cell = (place: number) => (
          <td key={place} title={row.cells[place]}>
            {faultsOf(row).includes(place) || (place >= columns.length && place < row.cells.length) ? (
              <mark>{row.cells[place] || <em>empty</em>}</mark>
            ) : (
              row.cells[place]
            )}
          </td>
        );
        return (
          <Fragment key={row.id}>
            {(above?.run !== row.run || above.file !== row.file) && (
              <tr className="file-name">
                <td colSpan={1 + places.length + Number(withReasons) + Number(hasActions)}>
                  <span className="muted small">
                    <strong>{fileName(row.file)}</strong> · {row.pipeline}
                    {!row.editable && " · none of it is loaded, so it cannot be edited"}
                  </span>
                </td>
              </tr>
            )}
            <tr>
              <td className="muted">{number(row.line)}</td>
              {front.map(cell)}
              {withReasons && (
                <td className="muted reason" title={why}>
                  {why}
                </td>
              )}
              {rest.map(cell)}
              {hasActions && (
                <td className="pinned">
                  {row.editable && (
                    <Button look="small" aria-label={`Edit line ${row.line}`} onClick={() => onEdit(row)}>
                      Edit
                    </Button>
                  )}{" "}
                  {withReasons && (
                    <Button look="small" aria-label={`Dismiss line ${row.line}`} onClick={() => onDismiss(row)}>
                      Dismiss
                    </Button>
                  )}
                </td>
              )}
            </tr>
          </Fragment>
        );
      })}
    </Table>
  );
}
