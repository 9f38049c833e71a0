import { useState } from "react";
import type { Reply } from "../../spec/api.js";
import { call } from "../api/client.js";
import { useAction } from "../api/use-action.js";
import { Button } from "../components/button.js";
import { Dialog } from "../components/dialog.js";
import { Table } from "../components/layout.js";
import { Failure, Notice } from "../components/states.js";
import { counted, number } from "../format.js";
import type { Outcome } from "./outcome.js";

interface Props {
  pipeline: string;
  column: string;
  values: string[];
  onDone(outcome: Outcome): void;
  onClose(): void;
}

export function FixDialog({ pipeline, column, values, onDone, onClose }: Props) {
  const [shown] = useState(values.slice(0, 6));
  const [outputs, setOutputs] = useState(new Map<string, string>());
  const [proposal, setProposal] = useState<Reply<"fixValues">>();
  const { run, busy, error } = useAction();
  const corrections = [...outputs]
    .filter(([, output]) => output.trim() !== "")
    .map(([input, output]) => ({ input, output: output.trim() }));

  async function apply() {
    const { report } = await call("fixValues", { body: { pipeline, column, corrections, accept: true } });
    onClose();
    onDone({ did: `The fix for ${column} applies to later files too.`, report });
  }

  if (proposal)
    return (
      <Dialog
        key="preview"
        title="Check the fix"
        onClose={onClose}
        actions={
          <>
            <Button onClick={() => setProposal(undefined)}>Back</Button>
            <Button look="primary" disabled={busy} onClick={() => run(apply)}>
              Apply to {counted(proposal.mended, "row")}
            </Button>
          </>
        }
      >
        <Notice tone="info">
          <strong>
            This mends {number(proposal.mended)} of {counted(proposal.rows, "row")}.
          </strong>{" "}
          A few examples can fit more than one rule, so read the results.
        </Notice>
        <div className="dialog-list">
          <Table
            cells
            boxed
            label="Results"
            head={
              <>
                <th>In the file</th>
                <th>Becomes</th>
                <th className="number">Rows</th>
              </>
            }
          >
            {proposal.preview.map(({ before, after, rows }) => (
              <tr key={before}>
                <td title={before}>{before}</td>
                <td title={after ?? undefined}>
                  {after === null ? <em className="muted">stays held</em> : <strong>{after}</strong>}
                </td>
                <td className="number">{number(rows)}</td>
              </tr>
            ))}
          </Table>
        </div>
        <details className="muted small">
          <summary>The exact rule</summary>
          <code>{proposal.steps.join("; ")}</code>
        </details>
        <Failure error={error} />
      </Dialog>
    );
  return (
    <Dialog
      key="examples"
      title={`Fix ${column} by example`}
      onClose={onClose}
      onSubmit={() =>
        run(async () => setProposal(await call("fixValues", { body: { pipeline, column, corrections } })))
      }
      actions={
        <Button type="submit" look="primary" disabled={busy || corrections.length === 0}>
          Preview the fix
        </Button>
      }
    >
      <p className="muted">
        Fill in two or three. Write numbers as 1234.5 and dates as 2025-03-31. Nothing changes until you have seen the
        result.
      </p>
      <Table
        cells
        boxed
        label="Examples"
        head={
          <>
            <th>In the file</th>
            <th>Should be</th>
          </>
        }
      >
        {shown.map((value) => (
          <tr key={value}>
            <td title={value}>
              <mark>{value}</mark>
            </td>
            <td>
              <input
                className="input"
                aria-label={`${value} should be`}
                autoComplete="off"
                value={outputs.get(value) ?? ""}
                onChange={({ target }) => setOutputs(new Map(outputs).set(value, target.value))}
              />
            </td>
          </tr>
        ))}
      </Table>
      <Failure error={error} />
    </Dialog>
  );
}
