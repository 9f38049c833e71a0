import { useState } from "react";
import type { HeldCause } from "../../spec/api.js";
import { Button } from "../components/button.js";
import { Card } from "../components/layout.js";
import { counted } from "../format.js";
import { DownloadLink, HeldRows } from "../held/held-rows.js";
import { useKeys } from "../use-keys.js";
import { FixDialog } from "./fix-dialog.js";
import type { Outcome } from "./outcome.js";

export const causeTitle = ({ column }: HeldCause) =>
  column === null ? "Rows that are faulty as a whole" : `Values that do not fit ${column}`;

interface Props {
  cause: HeldCause;
  pipeline: string | undefined;
  onDone(outcome: Outcome): void;
}

export function CausePanel({ cause, pipeline, onDone }: Props) {
  const [fixing, setFixing] = useState(false);
  const { column, values } = cause;
  const fixable = column !== null && values.length > 0;
  const filter = { pipeline, column: column ?? "", unasked: "true" };
  useKeys({ f: fixable ? () => setFixing(true) : undefined });
  return (
    <Card title={causeTitle(cause)} note={`${counted(cause.rows, "row")} held`}>
      <div className="card-body stack">
        <div className="evidence stack tight">
          <h3>For example</h3>
          <p>{cause.example}</p>
        </div>
        <p>
          {fixable
            ? "Correct two or three values, and Sluice works out the rest. Or edit the rows one by one."
            : "Edit the rows one by one, or download them for whoever sent the file."}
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
        <FixDialog column={column} values={values} onDone={onDone} onClose={() => setFixing(false)} />
      )}
    </Card>
  );
}
