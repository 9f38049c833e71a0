import { useEffect, useRef, useState } from "react";
import type { ApiQuestion, HeldCause } from "../../spec/api.js";
import { call } from "../api/client.js";
import { announceChange, useLoad } from "../api/use-load.js";
import { usePages } from "../api/use-pages.js";
import { Page } from "../components/layout.js";
import { Badge } from "../components/marks.js";
import { Pager } from "../components/pager.js";
import { PipelineFilter } from "../components/pipeline-filter.js";
import { Empty, Failure, Loading } from "../components/states.js";
import { counted } from "../format.js";
import { linkTo, useHash, useRoute } from "../router.js";
import { useKeys } from "../use-keys.js";
import { holdsNoRows, isAboutDocument, KIND_NAMES, titleOf } from "./answer-words.js";
import { CausePanel, causeTitle } from "./cause-panel.js";
import { type Outcome, OutcomeNotice } from "./outcome.js";
import { QuestionPanel } from "./question-panel.js";

interface Entry {
  link: string;
  title: string;
  note: string;
  rows: number;
  isDocument?: boolean;
  cause?: HeldCause;
}

const REFRESH = 15_000;

function entriesOf(questions: ApiQuestion[], causes: HeldCause[]): Entry[] {
  return [
    ...questions.map((question) => ({
      link: linkTo("review", "question", question.id),
      title: titleOf(question),
      note: `${KIND_NAMES[question.kind] ?? "Question"} · ${question.pipeline}`,
      rows: holdsNoRows(question) ? 0 : question.rows,
      isDocument: isAboutDocument(question),
    })),
    ...causes.map((cause) => ({
      link: linkTo("review", "held", cause.pipeline, cause.column ?? ""),
      title: causeTitle(cause),
      note: `Held rows · ${cause.pipeline}`,
      rows: cause.rows,
      cause,
    })),
  ].sort((a, b) => b.rows - a.rows);
}

export function ReviewPage() {
  const [hash, [, kind, id]] = [useHash(), useRoute()];
  const [pipeline, setPipeline] = useState<string>();
  const [outcome, setOutcome] = useState<Outcome>();
  // Until the lists are fetched again they still hold what was just answered.
  const [answered, setAnswered] = useState<{ link: string; among: unknown }>();
  const questions = usePages(
    pipeline,
    50,
    (paging, signal) => call("listQuestions", { query: { ...paging, pipeline }, signal }),
    REFRESH,
  );
  const causes = useLoad(pipeline ?? null, (signal) => call("listHeldCauses", { query: { pipeline }, signal }), {
    every: REFRESH,
  });
  const ready = questions.data && causes.data && !questions.stale && !causes.stale;
  const entries = entriesOf(questions.data?.items ?? [], causes.data?.items ?? []).filter(
    ({ link }) => link !== answered?.link || questions.data !== answered.among,
  );
  const place = entries.findIndex(({ link }) => link === hash);
  const current = entries[place];
  const question = kind === "question" ? id : undefined;

  // The choice is pinned in the address, so that a refresh never swaps the question under a finger.
  const fallback = ready && !current && !question ? entries[0]?.link : undefined;
  useEffect(() => {
    if (fallback && fallback !== hash) location.replace(fallback);
  }, [fallback, hash]);
  const selected = useRef<HTMLAnchorElement>(null);
  function moveTo(entry: Entry | undefined) {
    if (!entry) return;
    setOutcome(undefined);
    location.replace(entry.link);
  }
  useKeys({ j: () => moveTo(entries[place + 1]), k: () => moveTo(entries[place - 1]) });
  useEffect(() => {
    if (place >= 0) selected.current?.scrollIntoView({ block: "nearest" });
  }, [place]);

  function report(result: Outcome) {
    setOutcome(result);
    announceChange();
  }
  function close(result: Outcome) {
    setAnswered({ link: hash, among: questions.data });
    // A file that now waits on something else is seen through first.
    const next = result.report?.status === "waiting" ? result.report.questions[0] : undefined;
    if (location.hash === hash) location.replace(next ? linkTo("review", "question", next.id) : linkTo("review"));
    report(result);
  }
  function filter(name: string | undefined) {
    setPipeline(name);
    location.replace(linkTo("review"));
  }

  const error = questions.error ?? causes.error;
  return (
    <Page
      title="Review"
      note="What Sluice could not decide alone. The causes with the most rows come first."
      actions={<PipelineFilter value={pipeline} onChange={filter} />}
    >
      {outcome && <OutcomeNotice outcome={outcome} />}
      <Failure error={error} retry={announceChange} />
      {!(questions.data && causes.data) ? (
        !error && <Loading />
      ) : entries.length === 0 && !question ? (
        <Empty icon="check" title="Nothing to review">
          When Sluice is unsure, or a row does not fit its table, it shows up here.
        </Empty>
      ) : (
        <div className="review">
          <nav className="card inbox" aria-label="Inbox">
            <div className="inbox-list">
              {entries.map(({ link, title, note, rows, isDocument }) => (
                <a
                  key={link}
                  href={link}
                  onClick={() => setOutcome(undefined)}
                  ref={link === hash ? selected : undefined}
                  aria-current={link === hash || undefined}
                >
                  <span className="inbox-title">{title}</span>
                  <span className="spread">
                    <span className="muted small clipped">{note}</span>
                    {rows > 0 && !isDocument && <Badge tone="warn">{counted(rows, "row")}</Badge>}
                  </span>
                </a>
              ))}
            </div>
            <Pager pages={questions} />
            <p className="card-foot muted small">
              <kbd>J</kbd> next &ensp;<kbd>K</kbd> previous
            </p>
          </nav>
          {question && (
            <QuestionPanel
              key={question}
              id={question}
              waits={current !== undefined}
              onDone={close}
              onEdited={report}
            />
          )}
          {current?.cause && <CausePanel key={hash} cause={current.cause} onDone={report} />}
        </div>
      )}
    </Page>
  );
}
