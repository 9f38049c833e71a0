import type { ApiHeldRow } from "../../spec/api.js";
import { call } from "../api/client.js";
import { useAction } from "../api/use-action.js";
import { Button } from "../components/button.js";
import { Dialog } from "../components/dialog.js";
import { Failure } from "../components/states.js";
import { fileName, number } from "../format.js";
import type { Outcome } from "../review/outcome.js";

interface Props {
  row: ApiHeldRow;
  onDone(outcome: Outcome): void;
  onClose(): void;
}

export function DismissDialog({ row, onDone, onClose }: Props) {
  const { run, busy, error } = useAction();
  const place = `line ${number(row.line)} of ${fileName(row.file)}`;
  async function dismiss() {
    await call("dismissHeld", { params: { id: row.id } });
    onClose();
    onDone({ did: `You dismissed ${place}.`, report: null, heldNone: true });
  }
  return (
    <Dialog
      title={`Dismiss ${place}?`}
      onClose={onClose}
      actions={
        <Button look="danger" disabled={busy} onClick={() => run(dismiss)}>
          Dismiss
        </Button>
      }
    >
      <p>It leaves this list, and no answer or fix will load it.</p>
      <Failure error={error} />
    </Dialog>
  );
}
