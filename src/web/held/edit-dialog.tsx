import { useState } from "react";
import type { ApiHeldRow } from "../../spec/api.js";
import { call } from "../api/client.js";
import { useAction } from "../api/use-action.js";
import { announceChange } from "../api/use-load.js";
import { Button } from "../components/button.js";
import { Dialog } from "../components/dialog.js";
import { Failure, Notice } from "../components/states.js";
import { fileName, moment, number } from "../format.js";
import type { Outcome } from "../review/outcome.js";
import { forPage } from "../wording.js";

interface Props {
  held: ApiHeldRow;
  onEdited(outcome: Outcome): void;
  onClose(): void;
}

export function EditDialog({ held, onEdited, onClose }: Props) {
  const [row, setRow] = useState(held);
  const [cells, setCells] = useState(held.columns.map((_, place) => held.cells[place] ?? ""));
  const { run, busy, error } = useAction();
  const extra = held.cells.slice(held.columns.length);

  async function save() {
    const result = await call("editHeld", { params: { id: row.id }, body: { cells } });
    if (result.row) {
      setRow(result.row);
      return announceChange();
    }
    onClose();
    onEdited({ did: `Your change to line ${number(row.line)} is saved.`, report: result.report });
  }

  return (
    <Dialog
      title={`Edit line ${number(row.line)} of ${fileName(row.file)}`}
      onClose={onClose}
      onSubmit={() => run(save)}
      actions={
        <Button type="submit" look="primary" disabled={busy}>
          Save and load
        </Button>
      }
    >
      <Notice tone="warn">
        <strong>{row === held ? "Why it is held" : "It is still held"}</strong>
        {[...new Set(row.reasons.map(({ column, message }) => (column ? `${column}: ${message}` : message)))]
          .map((reason) => forPage(reason).text)
          .map((why) => (
            <p key={why}>{why}</p>
          ))}
        {extra.length > 0 && <p>Cells beyond the last column are dropped when you save: {extra.join(" | ")}</p>}
      </Notice>
      <p className="muted small">
        Write values as the rest of this file does.
        {row.edited && ` Last edited by ${row.edited.by} on ${moment(row.edited.at)}.`}
      </p>
      <div className="dialog-list edit-cells">
        {[...row.columns.entries()].map(([place, name]) => {
          // An input would drop a cell's line breaks.
          const Box = /[\r\n]/.test(held.cells[place] ?? "") ? "textarea" : "input";
          return (
            <div key={place} className="field">
              <label htmlFor={`cell-${place}`}>{name}</label>
              <Box
                id={`cell-${place}`}
                className="input"
                autoComplete="off"
                aria-invalid={row.reasons.some((reason) => reason.cells.includes(place))}
                value={cells[place]}
                onChange={({ target }) => setCells(cells.with(place, target.value))}
              />
            </div>
          );
        })}
      </div>
      <Failure error={error} />
    </Dialog>
  );
}
