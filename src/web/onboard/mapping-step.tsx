import { useState } from "react";
import type { Choices, Draft, Preview } from "../../spec/api.js";
import { call } from "../api/client.js";
import { useAction } from "../api/use-action.js";
import { useLoad } from "../api/use-load.js";
import { Button } from "../components/button.js";
import { Dialog } from "../components/dialog.js";
import { Card } from "../components/layout.js";
import { Notes } from "../components/notes.js";
import { Failure, Loading } from "../components/states.js";
import { counted, dollars, number } from "../format.js";
import { HeldFor } from "../held/held-for.js";
import { goTo } from "../router.js";
import { ChooseSheet } from "./choose-sheet.js";
import { LabelsAndRoutes } from "./labels-and-routes.js";
import { LoadMode } from "./load-mode.js";
import { MappingTable } from "./mapping-table.js";
import { Outlook } from "./outlook.js";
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
  } = useLoad(request, (signal) => call("previewDraft", { ...request, signal }), { once: true });
  const loading = useAction();
  const back = <Button onClick={() => onChange(undefined)}>Back</Button>;
  const [confirming, setConfirming] = useState(false);
  const sheets = (
    <ChooseSheet
      sheets={draft.sheets}
      value={choices.sheet ?? preview?.sheet ?? ""}
      onChange={(sheet) => onChange({ table: choices.table, sheet, matches: [], answers: [] })}
    />
  );

  if (!preview && !error)
    return (
      <div className="card">
        <Loading>Matching columns, and trying every row…</Loading>
      </div>
    );
  if (!preview)
    return (
      <>
        {sheets}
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
  async function load(wider: Pick<Choices, "maxHeld"> = {}) {
    setConfirming(false);
    goTo("runs", (await call("loadDraft", { ...request, body: { ...request.body, ...wider } })).run);
    onLoaded();
  }

  const { rows, questions, overGate, cost } = preview;
  const givenFor = (key: string) => choices.answers.find((each) => each.key === key)?.answer;
  const open = questions.filter(({ key }) => givenFor(key) === undefined);
  const verb = preview.mode === "replace" ? "Replace the table with" : "Load";
  const loadsNow = rows.waiting === 0 && !overGate;
  const isSorted = preview.labelled.length + preview.routes.length > 0;
  const loads = `${verb} ${isSorted ? "the file" : counted(rows.wouldLoad, "row")}`;
  const isBlocked = stale || lacksKey || loading.busy;
  // Room for the rows that the person was told of, and not one more.
  const maxHeld = (rows.held + 0.5) / rows.read;
  return (
    <>
      {sheets}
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
      <LabelsAndRoutes preview={preview} />
      {preview.heldFor.length > 0 && (
        <Card
          title={`${counted(rows.held, "row")} ${preview.routes.length > 0 ? "may" : "would"} be held`}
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
            {overGate && rows.wouldLoad > 0 && (
              <Button disabled={isBlocked} onClick={() => setConfirming(true)}>
                Load only the good rows…
              </Button>
            )}
            <Button
              look={loadsNow ? "primary" : undefined}
              disabled={isBlocked}
              onClick={() => loading.run(() => load())}
            >
              {loadsNow ? loads : "Send to review"}
            </Button>
          </div>
        </div>
      </div>
      {confirming && (
        <Dialog
          title={`Leave ${counted(rows.held, "row")} behind?`}
          onClose={() => setConfirming(false)}
          actions={
            <Button look="primary" onClick={() => loading.run(() => load({ maxHeld }))}>
              {verb} {counted(rows.wouldLoad, "row")}, hold {number(rows.held)}
            </Button>
          }
        >
          <p>
            {preview.table} gets {number(rows.wouldLoad)} of the file's {counted(rows.read, "row")}. The held rows are
            missing from it until you mend them in Review.
            {preview.mode === "replace" && " Every row that is in it now is removed."}
          </p>
          <p className="muted">
            So many bad rows can mean that a column is matched wrongly, so check the preview first. This choice is for
            this file alone.
          </p>
        </Dialog>
      )}
    </>
  );
}
