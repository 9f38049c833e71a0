import { basename } from "node:path";
import { count } from "../../spec/words.js";
import { contrastsOf, sideText, worstFirst } from "../contrast.js";
import { writeText } from "../files.js";
import {
  bySuite,
  type CaseResult,
  type CaseSummary,
  type Comparison,
  caveatsOf,
  type EvalResult,
  failuresOf,
  kindText,
  metricRows,
  type SuiteResult,
  scoreText,
} from "../results.js";
import type { Difference } from "../suite.js";
import { html, type Markup } from "./markup.js";
import { STYLE } from "./style.js";

const TONES = { passed: "passed", failed: "fell short", grave: "silently wrong, or an error", "gave-up": "gave up" };
const LEGEND = Object.entries(TONES).map(([tone, meaning]) => html`<span class="tag ${tone}">${meaning}</span> `);

export const writeHtmlReport = (file: string, result: EvalResult) => writeText(file, htmlReport(result));

/** One page with no script, which fetches nothing. */
export function htmlReport({ data, repeat, replayed, suites, baseline }: EvalResult): string {
  const groups = bySuite(suites);
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Sluice evals</title>
<style>${STYLE}</style>
<main>
<h1>Sluice evals</h1>
<p>${count(repeat, "run")} of the cases in ${basename(data)}.${replayed && " Replies were replayed: nothing was spent."}</p>
<div class="cards">${groups.map(([name, entries]) => card(name, entries))}</div>
${baseline ? verdict(baseline) : false}
<p class="legend">Each square below is a case: ${LEGEND}</p>
${groups.map(([name, entries]) => section(name, entries))}
</main>
</html>
`.text;
}

function card(name: string, entries: SuiteResult[]): Markup {
  const bars = entries.map(
    (entry) => html`
<div class="entry"><span>${entry.model}</span><b>${entry.score.toFixed(3)}</b></div>
<div class="bar"><i style="width: ${(entry.score * 100).toFixed(1)}%"></i></div>
${caveatsOf(entry).map((caveat) => html`<small>${caveat}</small>`)}`,
  );
  return html`<a class="card" href="#${name}"><h2>${name}</h2>${bars}</a>`;
}

function verdict({ file, regressions, notes }: Comparison): Markup {
  const worse = regressions.length > 0;
  return html`<section class="verdict ${worse ? "grave" : "passed"}">
<h2>${worse ? count(regressions.length, "regression") : "No regression"} against ${file}</h2>
${[...regressions, ...notes].map((line) => html`<p>${line}</p>`)}
</section>`;
}

function section(name: string, entries: SuiteResult[]): Markup {
  const row = (label: string, value: (entry: SuiteResult) => string | number) =>
    html`<tr><th>${label}</th>${entries.map((entry) => html`<td>${value(entry)}</td>`)}</tr>`;
  const metrics = metricRows(entries).map(
    ([label = "", ...values]) => html`<tr><th>${label}</th>${values.map((value) => html`<td>${value}</td>`)}</tr>`,
  );
  const modelRows = entries.some(({ model }) => model !== "builtin") && [
    row("model used", ({ modelUsed, results }) => `${modelUsed} of ${results.length}`),
    row("gave up", ({ gaveUp }) => gaveUp),
    row("tokens", ({ cost }) => (cost.inputTokens + cost.outputTokens).toLocaleString("en-US")),
    row("cost", ({ cost }) => (cost.usd === null ? "unknown" : `$${cost.usd.toFixed(4)}`)),
  ];
  return html`<section id="${name}">
<h2>${name}</h2>
<p>${count(entries[0]?.cases ?? 0, "case")}. Score: ${entries[0]?.measure ?? ""}.</p>
<table class="figures">
<thead><tr><th></th>${entries.map(({ model }) => html`<th>${model}</th>`)}</tr></thead>
<tbody>${row("score", scoreText)}${metrics}${modelRows}${row("time", ({ ms }) => `${(ms / 1000).toFixed(1)} s`)}</tbody>
</table>
${entries.length > 1 && contrast(entries)}
${entries.map(cases)}
</section>`;
}

function contrast(entries: SuiteResult[]): Markup {
  const differing = contrastsOf(entries);
  if (differing.length === 0) return html`<h3>They score the same in every case</h3>`;
  const rows = differing.map(({ id, sides }) => {
    const isBest = (side: CaseSummary) => sides.every((other) => worstFirst(side, other) >= 0);
    const cells = sides.map((side) => html`<td class="${isBest(side) && "best"}">${sideText(side)}</td>`);
    return html`<tr><th>${id}</th>${cells}</tr>\n`;
  });
  return html`<h3>They differ in ${count(differing.length, "case")}</h3>
<div class="contrast"><table class="figures">
<thead><tr><th></th>${entries.map(({ model }) => html`<th>${model}</th>`)}</tr></thead>
<tbody>${rows}</tbody>
</table></div>`;
}

const toneOf = ({ status, counts }: CaseResult) => (status === "error" || counts.silent ? "grave" : status);

function cases(suite: SuiteResult): Markup {
  const failures = failuresOf(suite);
  const squares = suite.results.map(
    (result) => html`<i class="${toneOf(result)}" title="${result.id}: ${result.score.toFixed(2)}"></i>`,
  );
  return html`<h3>${suite.model}: ${suite.cases - failures.length} of ${suite.cases} passed</h3>
<div class="strip">${squares}</div>
${failures.map((result, n) => failure(result, n === 0))}`;
}

function failure(result: CaseResult, open: boolean): Markup {
  const { id, status, score, differences, notes } = result;
  const kinds = differences.filter(({ kind }, n) => differences.findIndex((other) => other.kind === kind) === n);
  const tags = status === "failed" ? kinds.map(tag) : html`<span class="tag ${toneOf(result)}">${status}</span>`;
  const rows = differences.map(
    (each) => html`<tr><td>${tag(each)}</td>${[each.place, each.expected, each.actual].map(cell)}</tr>\n`,
  );
  const table = html`<table><thead><tr><th></th><th>where</th><th>expected</th><th>got</th></tr></thead>${rows}</table>`;
  return html`<details${open && " open"}><summary>${id}${tags}<b>${score.toFixed(2)}</b></summary>
<div>${notes.map((note) => html`<p>${note}</p>`)}${rows.length > 0 && table}</div></details>\n`;
}

const tag = (each: Difference) => html`<span class="tag ${each.silent ? "grave" : "failed"}">${kindText(each)}</span>`;

const cell = (text: string | null) =>
  text === null ? html`<td><em>nothing</em></td>` : html`<td class="cell">${text}</td>`;
