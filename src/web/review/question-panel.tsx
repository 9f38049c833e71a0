import type { ApiQuestion, Reply } from "../../spec/api.js";
import { call } from "../api/client.js";
import { useLoad } from "../api/use-load.js";
import { Bullets, Card } from "../components/layout.js";
import { Await } from "../components/states.js";
import { counted, fileName } from "../format.js";
import { DownloadLink } from "../held/held-rows.js";
import { RowsTable } from "../held/rows-table.js";
import { forPage } from "../wording.js";
import { holdsNoRows, isAboutDocument, KIND_NAMES, titleOf } from "./answer-words.js";
import { DocumentForm } from "./document/document-form.js";
import { DocumentText } from "./document/document-text.js";
import type { Outcome } from "./outcome.js";
import { VerdictForm, type VerdictProps } from "./verdict-form.js";

export function QuestionPanel({
  id,
  onEdited,
  ...props
}: VerdictProps & { id: string; onEdited(outcome: Outcome): void }) {
  const loaded = useLoad(id, (signal) => call("getQuestion", { params: { id }, signal }));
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
                    <VerdictForm question={question} {...props} />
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
function headingOf(question: Reply<"getQuestion">): string {
  const { document, files } = question;
  return document?.type && files[0] ? `Check the ${document.type} ${fileName(files[0])}` : titleOf(question);
}

/** Without the rows that it quotes, where those are shown in a table, and without what the question itself says. */
function evidenceOf({ kind, stage, question, evidence, samples, document }: Reply<"getQuestion">): string[] {
  // A document's doubts stand beside its fields. What the table refused does not.
  if (document) return stage === "load" ? evidence : [];
  const hasTable = ["value", "label"].includes(kind) && samples.length > 0;
  return evidence
    .filter((line) => !question.includes(line) && !(hasTable && /^line \d+: /.test(line)))
    .map((line) => forPage(line).text);
}

function concerns(question: ApiQuestion): string {
  const { kind, rows, files, pipeline } = question;
  if (holdsNoRows({ kind, files })) return `${KIND_NAMES[kind]} · No rows wait on it · ${pipeline}`;
  if (isAboutDocument(question)) return `It is not loaded until you answer · ${pipeline}`;
  const where = files.length > 2 ? counted(files.length, "file") : files.map(fileName).join(" and ");
  return `${counted(rows, "row")}${where && ` in ${where}`} · ${pipeline}`;
}
