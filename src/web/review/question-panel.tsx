import { useRef, useState } from "react";
import type { ApiQuestion, Reply } from "../../spec/api.js";
import { call } from "../api/client.js";
import { useAction } from "../api/use-action.js";
import { announceChange, useLoad } from "../api/use-load.js";
import { Button } from "../components/button.js";
import { Dialog } from "../components/dialog.js";
import { Bullets, Card } from "../components/layout.js";
import { Await, Failure, Notice } from "../components/states.js";
import { counted, fileName, moment } from "../format.js";
import { DownloadLink } from "../held/held-rows.js";
import { RowsTable } from "../held/rows-table.js";
import { useKeys } from "../use-keys.js";
import { AnswerPicker } from "./answer-picker.js";
import {
  answerName,
  effectOf,
  holdsNoRows,
  KIND_NAMES,
  mainOptions,
  titleOf,
  whatRejectingDoes,
} from "./answer-words.js";
import { DocumentForm } from "./document/document-form.js";
import { DocumentText } from "./document/document-text.js";
import type { Outcome } from "./outcome.js";

interface Props {
  /** It is in the inbox. One that has been answered stays there if its rows could not be loaded. */
  waits: boolean;
  onDone(outcome: Outcome): void;
}

export function QuestionPanel({ id, onEdited, ...props }: Props & { id: string; onEdited(outcome: Outcome): void }) {
  const loaded = useLoad(id, (signal) => call("question", { params: { id }, signal }));
  return (
    <div className="stack">
      <Await loaded={loaded}>
        {(question) => (
          <>
            <Card title={headingOf(question)} note={concerns(question)}>
              <div className="card-body stack">
                {evidenceOf(question).length > 0 && (
                  <div className="evidence stack tight">
                    <h3>What Sluice saw</h3>
                    <Bullets items={evidenceOf(question)} />
                  </div>
                )}
                {question.document?.type && question.status === "open" ? (
                  <DocumentForm question={question} view={question.document} onDone={props.onDone} />
                ) : (
                  <>
                    {question.document && <DocumentText pages={question.document.pages} marks={[]} current={null} />}
                    <Verdict question={question} {...props} />
                  </>
                )}
              </div>
            </Card>
            {question.samples.length > 0 && (
              <Card
                title="Rows that wait on it"
                note={
                  question.samples.length < question.rows &&
                  `The first ${question.samples.length} of ${counted(question.rows, "row")}`
                }
                actions={<DownloadLink filter={{ question: question.id }} />}
              >
                <RowsTable rows={question.samples} withReasons={false} onEdited={onEdited} />
              </Card>
            )}
          </>
        )}
      </Await>
    </div>
  );
}

/** A document's doubts are shown below, so its heading goes without the first of them. */
function headingOf(question: Reply<"question">): string {
  const { document, files } = question;
  return document?.type && files[0] ? `Check the ${document.type} ${fileName(files[0])}` : titleOf(question);
}

/** Without the rows that it quotes, where those are shown in a table, and without what the question itself says. */
function evidenceOf({ kind, stage, question, evidence, samples, document }: Reply<"question">): string[] {
  // A document's doubts stand beside its fields. What the table refused does not.
  if (document) return stage === "load" ? evidence : [];
  const hasTable = ["value", "label"].includes(kind) && samples.length > 0;
  return evidence.filter((line) => !question.includes(line) && !(hasTable && /^line \d+: /.test(line)));
}

function concerns({ kind, rows, files, pipeline }: ApiQuestion): string {
  if (holdsNoRows({ kind, files })) return `${KIND_NAMES[kind]} · No rows wait on it · ${pipeline}`;
  const where = files.length > 2 ? counted(files.length, "file") : files.map(fileName).join(" and ");
  return `${counted(rows, "row")}${where && ` in ${where}`} · ${pipeline}`;
}

function Verdict({ question, waits, onDone }: Props & { question: ApiQuestion }) {
  const [picked, setPicked] = useState("");
  const [rejecting, setRejecting] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  const { run, busy, error } = useAction();
  const params = { id: String(question.id) };
  const isOpen = question.status === "open";

  const send = (request: () => Promise<Reply<"answer">>) =>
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
  const accept = () => send(() => call("accept", { params }));
  const answer = () => send(() => call("answer", { params, body: { value: picked } }));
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
        <Dialog
          title="Reject this question?"
          onClose={() => setRejecting(false)}
          actions={
            <Button look="danger" onClick={() => send(() => call("reject", { params }))}>
              Reject
            </Button>
          }
        >
          <p>{whatRejectingDoes(question)}</p>
        </Dialog>
      )}
    </>
  );
}
