import { Frame, type Slot, ticksTo } from "./frame.js";

/** A line under 100%. A slot without a value gets no point. */
export function PercentChart({ title, slots }: { title: string; slots: (Slot & { value: number | null })[] }) {
  const points = slots.flatMap(({ key, value }, index) => (value === null ? [] : [{ key, value, index }]));
  const ticks = ticksTo(Math.max(4, ...points.map(({ value }) => 100 - value)))
    .map((drop) => 100 - drop)
    .reverse();
  return (
    <Frame title={title} slots={slots} ticks={ticks} formatTick={(tick) => `${tick}%`}>
      {({ x, y }) => (
        <>
          <polyline className="trace" points={points.map(({ index, value }) => `${x(index)},${y(value)}`).join(" ")} />
          {points.map(({ key, index, value }) => (
            <circle key={key} className="point" cx={x(index)} cy={y(value)} r={4} />
          ))}
        </>
      )}
    </Frame>
  );
}
