import { forPage } from "../wording.js";

/** One of the service's messages. */
export function Message({ text }: { text: string }) {
  const wording = forPage(text);
  return (
    <>
      {wording.text}
      {wording.needsSetting && (
        <p className="muted small">There is a setting for this. If you need it, ask whoever set up Sluice for you.</p>
      )}
    </>
  );
}
