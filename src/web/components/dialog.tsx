import { type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { Button } from "./button.js";

interface Props {
  title: string;
  /** The buttons beside Cancel. */
  actions: ReactNode;
  onSubmit?(): void;
  onClose(): void;
  children: ReactNode;
}

/** Open for as long as it is rendered. The browser keeps the focus inside, and gives it back afterwards. */
export function Dialog({ title, actions, onSubmit, onClose, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
    return () => element?.close();
  }, []);
  return (
    <dialog ref={dialog} className="dialog" aria-labelledby={id} onCancel={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <h2 id={id}>{title}</h2>
        {children}
        <div className="row dialog-actions">
          <Button onClick={onClose}>Cancel</Button>
          {actions}
        </div>
      </form>
    </dialog>
  );
}
