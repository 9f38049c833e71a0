import type { ReactNode } from "react";

export type Tone = "neutral" | "info" | "good" | "warn" | "bad";

export function Badge({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }) {
  return <span className={`badge ${tone}`}>{children}</span>;
}

/** Decoration for a number that stands beside it. */
export function Meter({ fraction, tone = "info" }: { fraction: number; tone?: Tone }) {
  return (
    <span className={`meter ${tone}`} aria-hidden="true">
      <span style={{ width: `${Math.min(1, fraction) * 100}%` }} />
    </span>
  );
}

export interface Figure {
  label: string;
  value: string;
  note?: string;
  tone?: Tone;
}

export function Figures({ figures }: { figures: Figure[] }) {
  return (
    <dl className="card figures">
      {figures.map(({ label, value, note, tone }) => (
        <div key={label} className={tone}>
          <dt>{label}</dt>
          <dd>{value}</dd>
          {note && <dd>{note}</dd>}
        </div>
      ))}
    </dl>
  );
}
