import { call } from "../api/client.js";
import { useAction } from "../api/use-action.js";
import { announceChange, useLoad } from "../api/use-load.js";
import { Button } from "../components/button.js";
import { Dialog } from "../components/dialog.js";
import { Await, Failure, Notice } from "../components/states.js";
import { counted } from "../format.js";
import { linkTo } from "../router.js";

/** Rehearses the undo, so that it can say what it will do, or why it cannot. */
export function UndoDialog({ id, onClose }: { id: string; onClose(): void }) {
  const rehearsal = useLoad(id, (signal) => call("undoRun", { params: { id }, body: { dryRun: true }, signal }), {
    once: true,
  });
  const { run, busy, error } = useAction();
  // Where a later run stands in the way, the message ends on the command that would undo it.
  const [, problem, later] = /^(.*) sluice undo ([\w-]+)$/s.exec(rehearsal.error?.message ?? "") ?? [];
  async function undo() {
    await call("undoRun", { params: { id }, body: { dryRun: false } });
    onClose();
    announceChange();
  }
  return (
    <Dialog
      title="Undo this run?"
      onClose={onClose}
      actions={
        <Button look="danger" disabled={busy || !rehearsal.data} onClick={() => run(undo)}>
          Undo the run
        </Button>
      }
    >
      {later ? (
        <Notice tone="warn">
          {problem} <a href={linkTo("runs", later)}>open it</a>.
        </Notice>
      ) : (
        <Await loaded={rehearsal}>
          {({ tables }) => (
            <>
              {tables.map(({ table, removed, restored }) => (
                <p key={table}>
                  This removes <strong>{counted(removed, "row")}</strong> that the run added to <strong>{table}</strong>
                  {restored > 0 && (
                    <>
                      , and puts back <strong>{counted(restored, "row")}</strong> that it changed or deleted
                    </>
                  )}
                  .
                </p>
              ))}
              <p className="muted">Your answers are kept, and you can load the file again.</p>
            </>
          )}
        </Await>
      )}
      <Failure error={error} />
    </Dialog>
  );
}
