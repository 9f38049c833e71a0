import { compact } from "../format.js";
import { Frame, type Slot, ticksTo } from "./frame.js";

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

interface Props {
  title: string;
  series: string[];
  /** Each has a value for every series. They are stacked. */
  slots: (Slot & { values: number[] })[];
}

export function ColumnChart({ title, series, slots }: Props) {
  const ticks = ticksTo(Math.max(...slots.map(({ values }) => sum(values))));
  return (
    <div className="stack tight">
      <Frame title={title} slots={slots} ticks={ticks} formatTick={compact}>
        {({ x, y, slotWidth }) => {
          const width = Math.min(32, slotWidth * 0.7);
          return slots.flatMap(({ key, values }, index) =>
            series.map((name, level) => {
              const [bottom, top] = [y(sum(values.slice(0, level))), y(sum(values.slice(0, level + 1)))];
              return (
                <rect
                  key={`${key} ${name}`}
                  className={`series-${level}`}
                  x={x(index) - width / 2}
                  y={top}
                  width={width}
                  height={bottom - top}
                />
              );
            }),
          );
        }}
      </Frame>
      <p className="row legend muted small">
        {series.map((name, level) => (
          <span key={name} className={`series-${level}`}>
            {name}
          </span>
        ))}
      </p>
    </div>
  );
}
