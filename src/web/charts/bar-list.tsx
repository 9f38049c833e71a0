import { Meter } from "../components/marks.js";

export interface Bar {
  label: string;
  /** Null when it is unknown, which gets no bar. */
  value: number | null;
  text: string;
  note: string;
}

export function BarList({ bars }: { bars: Bar[] }) {
  const largest = Math.max(...bars.map(({ value }) => value ?? 0));
  return (
    <ul className="bars">
      {bars
        .toSorted((a, b) => (b.value ?? -1) - (a.value ?? -1))
        .map(({ label, value, text, note }) => (
          <li key={label}>
            <span className="spread">
              <span>{label}</span>
              <strong>{text}</strong>
            </span>
            {value !== null && <Meter fraction={largest > 0 ? value / largest : 0} />}
            <span className="muted small">{note}</span>
          </li>
        ))}
    </ul>
  );
}
