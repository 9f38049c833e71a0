import { type ReactNode, useLayoutEffect, useRef, useState } from "react";

const HEIGHT = 200;
const MARGIN = { top: 8, right: 8, bottom: 24, left: 44 };
const LABEL_WIDTH = 76;

export interface Slot {
  key: string;
  label: string;
  /** Its numbers in words, for a pointer that rests on it. */
  text: string;
}

export interface Scale {
  /** The middle of a slot. */
  x(index: number): number;
  y(value: number): number;
  slotWidth: number;
}

interface Props {
  title: string;
  slots: Slot[];
  /** Rising. The first and the last bound the chart. */
  ticks: number[];
  formatTick(value: number): string;
  children(scale: Scale): ReactNode;
}

/** The axes of a chart over time. It is drawn at its real width, so that its text keeps its size. */
export function Frame({ title, slots, ticks, formatTick, children }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(600);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && setWidth(entry.contentRect.width));
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);

  const [low, high] = [ticks[0] ?? 0, ticks.at(-1) ?? 1];
  const height = HEIGHT - MARGIN.top - MARGIN.bottom;
  const slotWidth = Math.max(1, width - MARGIN.left - MARGIN.right) / slots.length;
  const x = (index: number) => MARGIN.left + (index + 0.5) * slotWidth;
  const y = (value: number) => MARGIN.top + height * (1 - (value - low) / (high - low));
  const labelEvery = Math.ceil(LABEL_WIDTH / slotWidth);

  return (
    <div ref={box}>
      <svg className="chart" height={HEIGHT} role="img" aria-label={title}>
        {ticks.map((tick) => (
          <g key={tick}>
            <line className="rule" x1={MARGIN.left} x2={width - MARGIN.right} y1={y(tick)} y2={y(tick)} />
            <text x={MARGIN.left - 8} y={y(tick) + 4} textAnchor="end">
              {formatTick(tick)}
            </text>
          </g>
        ))}
        {children({ x, y, slotWidth })}
        {slots.map(({ key, label, text }, index) => (
          <g key={key}>
            {(slots.length - 1 - index) % labelEvery === 0 && (
              <text x={x(index)} y={HEIGHT - 5} textAnchor="middle">
                {label}
              </text>
            )}
            <rect className="band" x={x(index) - slotWidth / 2} y={MARGIN.top} width={slotWidth} height={height}>
              <title>{`${label}: ${text}`}</title>
            </rect>
          </g>
        ))}
      </svg>
    </div>
  );
}

/** Whole, round steps from 0 to at least `largest`. */
export function ticksTo(largest: number): number[] {
  const rough = Math.max(1, largest / 4);
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = magnitude * ([1, 2, 5].find((factor) => factor * magnitude >= rough) ?? 10);
  return Array.from({ length: Math.max(1, Math.ceil(largest / step)) + 1 }, (_, index) => index * step);
}
