import { Markup } from "./markup.js";

export const STYLE = new Markup(`
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --ink: #1a2230; --soft: #5d6878; --line: #e2e6ec;
  --accent: #1f6feb; --good: #1f8a54; --fair: #a86a00; --bad: #c9323a; }
@media (prefers-color-scheme: dark) { :root { --page: #11151c; --card: #1a202a; --ink: #e4e9f1; --soft: #98a3b3;
  --line: #2c3542; --accent: #5a9bff; --good: #47b881; --fair: #dba23c; --bad: #f2727a; } }
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
main { max-width: 1080px; margin: 0 auto; padding: 36px 20px 60px; }
h1 { margin: 0; font-size: 26px; letter-spacing: -.02em; }
h2 { margin: 0; font-size: 19px; }
h3 { margin: 24px 0 8px; font-size: 14px; }
p { margin: 2px 0 14px; color: var(--soft); overflow-wrap: anywhere; }
a { color: inherit; text-decoration: none; }
section, .card { background: var(--card); border: 1px solid var(--line); border-radius: 10px; padding: 18px 22px; }
section { margin-top: 18px; overflow-x: auto; }
.cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(290px, 1fr)); gap: 14px; margin-top: 22px; }
.card h2 { font-size: 15px; }
.entry { display: flex; justify-content: space-between; align-items: baseline; gap: 8px; margin-top: 8px; }
.entry span { color: var(--soft); font-size: 13px; overflow-wrap: anywhere; }
.entry b { font-size: 22px; font-variant-numeric: tabular-nums; }
.card small { display: block; color: var(--bad); }
.legend { margin: 18px 0 0; font-size: 13px; }
.bar { height: 6px; border-radius: 3px; background: var(--line); overflow: hidden; }
.bar i { display: block; height: 100%; background: var(--accent); }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 12px 5px 0; border-top: 1px solid var(--line); text-align: left; vertical-align: top; }
th { color: var(--soft); font-weight: 500; }
thead th { border-top: 0; font-size: 13px; }
.figures { width: auto; min-width: 50%; }
.figures td, .figures thead th + th { padding-left: 28px; text-align: right; }
section > .figures tbody tr:first-child > * { color: var(--ink); font-weight: 650; }
.contrast { max-height: 340px; overflow-y: auto; } .best { color: var(--good); font-weight: 650; }
.passed { --tone: var(--good); } .failed { --tone: var(--fair); } .grave { --tone: var(--bad); }
.gave-up { --tone: var(--soft); }
.strip { display: flex; flex-wrap: wrap; gap: 3px; margin-bottom: 12px; }
.strip i { width: 14px; height: 14px; border-radius: 3px; background: var(--tone); }
.tag { padding: 1px 8px; border-radius: 9px; font-size: 12px; white-space: nowrap; color: var(--tone);
  background: color-mix(in srgb, var(--tone) 13%, transparent); }
.verdict { border-left: 4px solid var(--tone); } .verdict h2 { color: var(--tone); font-size: 16px; }
.verdict p { margin-bottom: 0; color: var(--ink); }
details { border-top: 1px solid var(--line); }
summary { padding: 7px 0; cursor: pointer; overflow-wrap: anywhere; }
summary .tag { margin-left: 8px; } summary b { float: right; font-weight: 500; color: var(--soft); }
details > div { padding: 0 0 14px 16px; } details p { margin: 0 0 4px; font-size: 14px; }
td.cell { font: 13px/1.6 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; unicode-bidi: isolate; }
td em { color: var(--soft); }
`);
