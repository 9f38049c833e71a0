import { useState } from "react";
import type { HeldCause } from "../../spec/api.js";
import { Button } from "../components/button.js";
import { Card } from "../components/layout.js";
import { counted } from "../format.js";
import { DownloadLink, HeldRows } from "../held/held-rows.js";
import { useKeys } from "../use-keys.js";
import { forPage } from "../wording.js";
import { FixDialog } from "./fix-dialog.js";
import type { Outcome } from "./outcome.js";

export function causeTitle({ column, editable }: HeldCause): string {
  if (column !== null) return `Values that do not fit ${column}`;
  return editable ? "Rows that are faulty as a whole" : "Files that could not be loaded";
}

interface Props {
  cause: HeldCause;
  onDone(outcome: Outcome): void;
}

export function CausePanel({ cause, onDone }: Props) {
  const [fixing, setFixing] = useState(false);
  const { pipeline, column, values, editable } = cause;
  const fixable = column !== null && values.length > 0;
  const filter = { pipeline, column: column ?? "", unasked: "true" };
  useKeys({ f: fixable ? () => setFixing(true) : undefined });
  return (
    <Card title={causeTitle(cause)} note={`${counted(cause.rows, "row")} held · ${pipeline}`}>
      <div className="card-body stack">
        <div className="evidence stack tight">
          <h3>For example</h3>
          <p>{forPage(cause.example).text}</p>
        </div>
        <p>
          {fixable && "Correct two or three values, and Sluice works out the rest. "}
          {editable
            ? "Rows can be edited one by one, or downloaded for whoever sent the file."
            : "Nothing of the file was loaded. It can be corrected and sent again."}
        </p>

        <div className="row">
          {fixable && (
            <Button look="primary" shortcut="F" onClick={() => setFixing(true)}>
              Fix by example
            </Button>
          )}
          <DownloadLink filter={filter} />
        </div>
      </div>
      <HeldRows filter={filter} limit={20} onEdited={onDone} />
      {fixing && fixable && (
        <FixDialog
          pipeline={pipeline}
          column={column}
          values={values}
          onDone={onDone}
          onClose={() => setFixing(false)}
        />
      )}
    </Card>
  );
}
