import { useState } from "react";
import type { Draft } from "../../spec/api.js";
import { call, listAll } from "../api/client.js";
import { useLoad } from "../api/use-load.js";
import { Button } from "../components/button.js";
import { Choice, SelectField, TextField } from "../components/field.js";
import { Card, Table } from "../components/layout.js";
import { Notes } from "../components/notes.js";
import { Await, Failure, Loading, Notice } from "../components/states.js";
import { counted } from "../format.js";
import { ChooseSheet } from "./choose-sheet.js";

interface Props {
  draft: Draft;
  onChosen(table: string): void;
}

interface SheetProps {
  sheet: string | undefined;
  onSheet(sheet: string): void;
}

export function ChooseTable({ draft, sheet, onSheet, onChosen }: Props & SheetProps) {
  const tables = useLoad("tables", (signal) => listAll("listTables", signal));
  const start = useLoad(
    [draft.draft, sheet],
    async (signal) =>
      sheet === undefined ? draft : call("getDraft", { params: { id: draft.draft }, query: { sheet }, signal }),
    { once: true },
  );
  return (
    <>
      <ChooseSheet sheets={draft.sheets} value={sheet ?? draft.sheet} onChange={onSheet} />
      <Card title="Where should the rows go?">
        <div className="card-body">
          <Await loaded={tables}>
            {(found) => <TableForm draft={draft} onChosen={onChosen} names={found.map(({ name }) => name)} />}
          </Await>
        </div>
      </Card>
      <Failure error={start.error} />
      {start.stale && !start.error && <Loading />}
      {!start.stale && !start.error && start.data && <FileStart draft={start.data} />}
    </>
  );
}

function FileStart({ draft }: { draft: Draft }) {
  const columns = [...draft.columns.entries()];
  return (
    <>
      <Notes warnings={draft.warnings} />
      <Card title="The start of your file" note={counted(columns.length, "column")}>
        <Table cells label="The start of your file" head={columns.map(([place, name]) => <th key={place}>{name}</th>)}>
          {[...draft.sample.slice(0, 8).entries()].map(([line, cells]) => (
            <tr key={line}>
              {columns.map(([place]) => (
                <td key={place} title={cells[place]}>
                  {cells[place]}
                </td>
              ))}
            </tr>
          ))}
        </Table>
      </Card>
    </>
  );
}

function TableForm({ draft, names, onChosen }: Props & { names: string[] }) {
  const [isNew, setNew] = useState(names.length === 0);
  const [existing, setExisting] = useState(names.includes(draft.table) ? draft.table : "");
  const [name, setName] = useState(draft.table);
  const taken = isNew && names.includes(name.trim());
  const table = isNew ? name.trim() : existing;
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        onChosen(table);
      }}
    >
      <fieldset className="choices across" aria-label="Kind of table">
        {names.length > 0 && (
          <Choice name="kind" checked={!isNew} onChange={() => setNew(false)}>
            <span>
              <strong>An existing table</strong>
              <br />
              <span className="muted small">Sluice matches your file's columns to the table's.</span>
            </span>
          </Choice>
        )}
        <Choice name="kind" checked={isNew} onChange={() => setNew(true)}>
          <span>
            <strong>A new table</strong>
            <br />
            <span className="muted small">Sluice creates one in the shape of your file.</span>
          </span>
        </Choice>
      </fieldset>
      <div className="inline-form">
        {isNew ? (
          <TextField label="Name of the new table" aria-invalid={taken} value={name} onValue={setName} />
        ) : (
          <SelectField label="Table" value={existing} onValue={setExisting}>
            <option value="" disabled>
              Choose a table…
            </option>
            {names.map((each) => (
              <option key={each} value={each}>
                {each}
              </option>
            ))}
          </SelectField>
        )}
        <Button type="submit" look="primary" disabled={!table || taken}>
          Continue
        </Button>
      </div>
      {taken && (
        <Notice tone="warn">
          There is a table of that name already. Give another name, or choose it as an existing table.
        </Notice>
      )}
    </form>
  );
}
