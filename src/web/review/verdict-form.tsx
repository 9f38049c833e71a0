import { useRef, useState } from "react";
import type { ApiQuestion, Reply } from "../../spec/api.js";
import { call } from "../api/client.js";
import { useAction } from "../api/use-action.js";
import { announceChange } from "../api/use-load.js";
import { Button } from "../components/button.js";
import { Failure, Notice } from "../components/states.js";
import { moment } from "../format.js";
import { useKeys } from "../use-keys.js";
import { AnswerPicker } from "./answer-picker.js";
import { answerName, effectOf, holdsNoRows, mainOptions, whatRejectingDoes } from "./answer-words.js";
import type { Outcome } from "./outcome.js";
import { RejectDialog } from "./reject-dialog.js";

export interface VerdictProps {
  /** It is in the inbox. One that has been answered stays there if its rows could not be loaded. */
  waits: boolean;
  onDone(outcome: Outcome): void;
}

/** Answers, accepts or rejects a question. */
export function VerdictForm({ question, waits, onDone }: VerdictProps & { question: ApiQuestion }) {
  const [picked, setPicked] = useState("");
  const [rejecting, setRejecting] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  const { run, busy, error } = useAction();
  const params = { id: String(question.id) };
  const isOpen = question.status === "open";

  const send = (request: () => Promise<Reply<"answerQuestion">>) =>
    run(async () => {
      setRejecting(false);
      const {
        question: closed,
        report,
        stillOpen,
      } = await request().catch((failure) => {
        // Someone else may have been first.
        announceChange();
        throw failure;
      });
      const did =
        closed.answer === null
          ? "The question was rejected."
          : `Your answer, “${answerName(closed, closed.answer)}”, is saved. ${effectOf(closed)}`;
      onDone({ did, report, stillOpen, heldNone: holdsNoRows(question) });
    });
  const accept = () => send(() => call("acceptSuggestion", { params }));
  const answer = () => send(() => call("answerQuestion", { params, body: { value: picked } }));
  function pick(option: string, place: number) {
    setPicked(option);
    // Or Enter would go to the link or button that has the focus.
    form.current?.querySelectorAll("input")[place]?.focus();
  }
  const accepts = question.suggestion !== null && (picked === "" || picked === question.suggestion);
  useKeys(
    isOpen && !busy
      ? {
          ...Object.fromEntries(mainOptions(question).map((option, place) => [place + 1, () => pick(option, place)])),
          a: accepts ? accept : undefined,
          r: () => setRejecting(true),
          Enter: picked === "" ? undefined : answer,
        }
      : {},
  );

  return (
    <>
      <form
        ref={form}
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          if (picked !== "") answer();
        }}
      >
        {isOpen ? (
          <AnswerPicker question={question} value={picked} onChange={setPicked} showKeys />
        ) : (
          <Notice tone="info">
            {question.answeredBy}{" "}
            {question.answer === null ? "rejected this" : `answered “${answerName(question, question.answer)}”`}
            {question.answeredAt && ` on ${moment(question.answeredAt)}`}.
            {waits && " Its rows have not been loaded yet."}
          </Notice>
        )}
        {isOpen && question.suggestion === null && (
          <p className="muted small">Sluice makes no suggestion here, since it would be a guess.</p>
        )}
        <Failure error={error} />
        {(isOpen || waits) && (
          <div className="row">
            {!isOpen && (
              <Button look="primary" disabled={busy} onClick={accept}>
                Load them now
              </Button>
            )}
            {isOpen && accepts && (
              <Button look="primary" shortcut="A" disabled={busy} onClick={accept}>
                Accept suggestion
              </Button>
            )}
            {isOpen && !accepts && (
              <Button type="submit" look="primary" shortcut="Enter" disabled={busy || picked === ""}>
                Save answer
              </Button>
            )}
            <Button shortcut={isOpen ? "R" : undefined} disabled={busy} onClick={() => setRejecting(true)}>
              Reject
            </Button>
            {busy && (
              <span className="row muted" role="status">
                <span className="spinner" />
                Loading what waited…
              </span>
            )}
          </div>
        )}
      </form>
      {rejecting && (
        <RejectDialog
          what="question"
          effect={whatRejectingDoes(question)}
          onReject={() => send(() => call("rejectQuestion", { params }))}
          onClose={() => setRejecting(false)}
        />
      )}
    </>
  );
}
