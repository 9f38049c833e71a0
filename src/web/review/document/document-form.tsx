import { useState } from "react";
import type { ApiQuestion, Reply } from "../../../spec/api.js";
import type { DocumentView } from "../../../spec/document-review.js";
import { call, RequestError } from "../../api/client.js";
import { useAction } from "../../api/use-action.js";
import { Button } from "../../components/button.js";
import { TextField } from "../../components/field.js";
import { Failure, Notice } from "../../components/states.js";
import { counted, sentence } from "../../format.js";
import { holdsNoRows } from "../answer-words.js";
import type { Outcome } from "../outcome.js";
import { RejectDialog } from "../reject-dialog.js";
import { DocumentText } from "./document-text.js";
import { answerOf, editsOf, inputId, marksOf } from "./edits.js";
import { ItemEditor } from "./item-editor.js";

interface Props {
  question: ApiQuestion;
  view: DocumentView;
  onDone(outcome: Outcome): void;
}

const PLACEHOLDERS: Record<string, string> = { date: "YYYY-MM-DD" };

/** A document's text beside its fields, which can be edited. */
export function DocumentForm({ question, view, onDone }: Props) {
  const [edits, setEdits] = useState(() => editsOf(view));
  const [current, setCurrent] = useState<string | null>(null);
  const [rejecting, setRejecting] = useState(false);
  /** The answer that was refused for a sum or a rule. */
  const [contested, setContested] = useState<string>();
  const { run, busy, error } = useAction();
  const params = { id: String(question.id) };
  const isSpotCheck = holdsNoRows(question);
  const disabled = busy || question.status !== "open";
  const answer = answerOf(view, edits);
  const anyway = answer !== null && contested === JSON.stringify(answer);
  // Enter in a field must not load what fails a check.
  const overrules = anyway || (answer === null && question.suggestion === null);

  const send = (did: string, request: () => Promise<Reply<"answerQuestion">>) =>
    run(async () => {
      setRejecting(false);
      const { report, replay = [] } = await request();
      const doubt = `${counted(replay.length, "run")} may have the same mistake: ${replay.map((id) => id.slice(0, 8)).join(", ")}. Ask whoever set up Sluice for you to replay them.`;
      onDone({ did: replay.length > 0 ? `${did} ${doubt}` : did, report, heldNone: isSpotCheck });
    });
  const save = () =>
    send(answer ? "Your corrections are saved." : "The fields are approved.", () =>
      call("answerQuestion", {
        params,
        body: { value: answer ? JSON.stringify({ ...answer, anyway }) : "load" },
      }).catch((failure) => {
        if (!(failure instanceof RequestError && failure.code === "contested")) throw failure;
        setContested(JSON.stringify(answer));
        // The place before the problem and the remedy after it are worded for the command line.
        const problem = failure.message.replace(/^[^:]*: |[^.]*\.$/g, "");
        throw new Error(`${problem} If the document is really so, save it anyway.`);
      }),
    );

  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        save();
      }}
    >
      {view.problems.map((problem) => (
        <Notice key={problem} tone="warn">
          {sentence(problem)}
        </Notice>
      ))}
      {view.readBy && (
        <Notice tone="info">This text was read from a picture, by {view.readBy}. Compare it with the file.</Notice>
      )}
      <div className="document">
        <DocumentText pages={view.pages} marks={marksOf(view)} current={current} />
        <div className="document-fields">
          {view.fields.map(({ name, type, required, problems }) => (
            <TextField
              key={name}
              label={name}
              hint={
                problems.length > 0 && problems.map((problem) => sentence(problem.replace(`${name}: `, ""))).join(" ")
              }
              aria-invalid={problems.length > 0 || undefined}
              placeholder={PLACEHOLDERS[type]}
              required={required}
              disabled={disabled}
              value={edits.fields[name] ?? ""}
              onValue={(value) => setEdits({ ...edits, fields: { ...edits.fields, [name]: value } })}
              onFocus={() => setCurrent(inputId(name))}
            />
          ))}
        </div>
      </div>
      {view.itemFields.length > 0 && (
        <ItemEditor
          view={view}
          items={edits.items}
          disabled={disabled}
          onChange={(items) => setEdits({ ...edits, items })}
          onFocus={setCurrent}
        />
      )}
      <Failure error={error} />
      <div className="row">
        <Button {...(overrules ? { onClick: save } : { type: "submit" })} look="primary" disabled={disabled}>
          {anyway
            ? "Save anyway"
            : answer
              ? "Save corrections"
              : question.suggestion
                ? "They are right"
                : "Load it as it is"}
        </Button>
        {!isSpotCheck && (
          <Button disabled={busy} onClick={() => setRejecting(true)}>
            Reject
          </Button>
        )}
      </div>
      {rejecting && (
        <RejectDialog
          what="document"
          effect="It is not loaded, and later runs pass it over."
          onReject={() => send("It was rejected.", () => call("rejectQuestion", { params }))}
          onClose={() => setRejecting(false)}
        />
      )}
    </form>
  );
}
