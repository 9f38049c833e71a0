import type { Choices, Draft, Preview } from "../../spec/api.js";
import { call } from "../api/client.js";
import { useAction } from "../api/use-action.js";
import { useLoad } from "../api/use-load.js";
import { Button } from "../components/button.js";
import { Card } from "../components/layout.js";
import { Notes } from "../components/notes.js";
import { Failure, Loading } from "../components/states.js";
import { counted, dollars, number } from "../format.js";
import { HeldFor } from "../held/held-for.js";
import { goTo } from "../router.js";
import { LoadMode } from "./load-mode.js";
import { MappingTable } from "./mapping-table.js";
import { PreviewQuestion } from "./preview-question.js";

interface Props {
  draft: Draft;
  choices: Choices;
  /** Undefined goes back to the choice of table. */
  onChange(choices: Choices | undefined): void;
  onLoaded(): void;
}

export function MappingStep({ draft, choices, onChange, onLoaded }: Props) {
  // Until a key is chosen, there is nothing new to try.
  const lacksKey = choices.mode === "upsert" && !choices.key;
  const request = { params: { id: draft.draft }, body: lacksKey ? { ...choices, mode: undefined } : choices };
  const {
    data: preview,
    error,
    stale,
    reload,
  } = useLoad(request, (signal) => call("preview", { ...request, signal }), { once: true });
  const loading = useAction();
  const back = <Button onClick={() => onChange(undefined)}>Back</Button>;

  if (!preview && !error)
    return (
      <div className="card">
        <Loading>Matching columns, and trying every row…</Loading>
      </div>
    );
  if (!preview)
    return (
      <>
        <Failure error={error} retry={reload} />
        <div>{back}</div>
      </>
    );

  function answer({ key, kind, column }: Preview["questions"][number], given: string) {
    onChange({
      ...choices,
      matches: choices.matches.filter(({ target }) => kind !== "source" || target !== column),
      answers: [...choices.answers.filter((each) => each.key !== key), { key, answer: given }],
    });
  }
  function match(target: string, source: string | null | undefined) {
    const others = choices.matches.filter((each) => each.target !== target);
    onChange({ ...choices, matches: source === undefined ? others : [...others, { target, source }] });
  }
  async function load() {
    goTo("runs", (await call("loadDraft", request)).run);
    onLoaded();
  }

  const { rows, questions, overGate, cost } = preview;
  const givenFor = (key: string) => choices.answers.find((each) => each.key === key)?.answer;
  const open = questions.filter(({ key }) => givenFor(key) === undefined);
  const verb = preview.mode === "replace" ? "Replace the table with" : "Load";
  const loadsNow = rows.waiting === 0 && !overGate;
  return (
    <>
      {questions.length > 0 && (
        <Card
          title={open.length > 0 ? `Sluice has ${counted(open.length, "question")}` : "Your answers"}
          note="Answers are remembered for later files."
        >
          {questions.map((question) => (
            <PreviewQuestion
              key={question.key}
              question={question}
              given={givenFor(question.key)}
              isNext={question === open[0]}
              onAnswer={(given) => answer(question, given)}
            />
          ))}
        </Card>
      )}
      <Card
        title={`How your file fills ${preview.exists ? "" : "the new table "}${preview.table}`}
        note={
          cost.calls > 0
            ? `Model cost of this preview: ${dollars(cost.usd)}`
            : "Change any match, and the preview follows."
        }
      >
        <MappingTable preview={preview} matches={choices.matches} stale={stale} onMatch={match} />
      </Card>
      {preview.heldFor.length > 0 && (
        <Card
          title={`${counted(rows.held, "row")} would be held`}
          note="Held rows are kept aside. You can mend them in Review."
        >
          <HeldFor reasons={preview.heldFor} />
        </Card>
      )}
      <Notes warnings={preview.warnings} />
      <LoadMode preview={preview} choices={choices} onChange={onChange} />
      <div className="card action-bar stack">
        <Failure error={error ?? loading.error} retry={error && reload} />
        <div className="spread">
          <p role="status" className="row">
            {stale && !error && (
              <>
                <span className="spinner" />
                Trying every row…
              </>
            )}
            {!stale && (lacksKey ? "Choose the columns that identify a row." : <Outlook preview={preview} />)}
          </p>
          <div className="row">
            {back}
            <Button
              look={loadsNow ? "primary" : undefined}
              disabled={stale || lacksKey || loading.busy}
              onClick={() => loading.run(load)}
            >
              {loadsNow ? `${verb} ${counted(rows.wouldLoad, "row")}` : "Send to review"}
            </Button>
          </div>
        </div>
      </div>
    </>
  );
}

function Outlook({ preview: { rows, overGate } }: { preview: Preview }) {
  if (rows.waiting > 0)
    return (
      <span>
        <strong>Waiting for your answers.</strong> Give them above, or later in Review.
      </span>
    );
  if (overGate)
    return (
      <span>
        <strong>
          {number(rows.held)} of {counted(rows.read, "row")} would be held.
        </strong>{" "}
        That is too many, so none would load yet.
      </span>
    );
  return (
    <span>
      <strong>
        {number(rows.wouldLoad)} of {counted(rows.read, "row")} ready
      </strong>
      {rows.held > 0 && ` · ${number(rows.held)} held`}
      {rows.filtered > 0 && ` · ${number(rows.filtered)} left out by a filter`}
    </span>
  );
}
