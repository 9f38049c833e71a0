import { Button } from "../components/button.js";
import { Dialog } from "../components/dialog.js";

interface Props {
  what: string;
  effect: string;
  onReject(): void;
  onClose(): void;
}

export function RejectDialog({ what, effect, onReject, onClose }: Props) {
  return (
    <Dialog
      title={`Reject this ${what}?`}
      onClose={onClose}
      actions={
        <Button look="danger" onClick={onReject}>
          Reject
        </Button>
      }
    >
      <p>{effect}</p>
    </Dialog>
  );
}
