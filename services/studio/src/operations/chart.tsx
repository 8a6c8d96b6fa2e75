import type { ReactNode } from "react";
import { formatTime } from "../ui/format.ts";

interface Bar {
  readonly at: number;
  /** One for each series, drawn over each other. The first is the tallest. */
  readonly values: readonly (number | undefined)[];
}

interface ChartProps {
  readonly title: string;
  readonly figure: string;
  /** What the figure is: `in all`. */
  readonly caption: string;
  readonly series: readonly { readonly name: string; readonly tone: "accent" | "soft" | "bad" }[];
  /** Oldest first. */
  readonly bars: readonly Bar[];
  readonly slots: number;
  readonly span: string;
  format(value: number): string;
}

/** The next 1, 2 or 5 times a power of ten. */
function roundedUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value || 1));
  return unit * ([1, 2, 5].find((step) => step * unit >= value) ?? 10);
}

/** Bars over time, the newest at the right. */
export function Chart({ title, figure, caption, series, bars, slots, span, format }: ChartProps): ReactNode {
  const top = roundedUp(Math.max(0, ...bars.flatMap(({ values }) => values.map((value) => value ?? 0))));
  const describe = ({ at, values }: Bar): string =>
    [
      formatTime(new Date(at).toISOString()),
      ...series.map(({ name }, one) => `${name}: ${format(values[one] ?? 0)}`),
    ].join("\n");
  return (
    <figure className="chart" aria-label={title}>
      <figcaption>
        <h3>{title}</h3>
        <strong>
          {figure} <small>{caption}</small>
        </strong>
        {series.map(({ name, tone }) => (
          <small key={name} className={`legend ${tone}`}>
            {name}
          </small>
        ))}
      </figcaption>
      <div className="plot">
        <div className="scale">
          <small>{format(top)}</small>
          <small>{format(top / 2)}</small>
          <small>0</small>
        </div>
        <div className="bars">
          {bars.map((bar) => (
            <span key={bar.at} style={{ width: `${100 / slots}%` }} title={describe(bar)}>
              {series.map(({ name, tone }, one) => (
                <i
                  key={name}
                  className={tone}
                  style={{ height: `${(100 * (bar.values[one] ?? 0)) / top}%` }}
                />
              ))}
            </span>
          ))}
        </div>
      </div>
      <footer>
        <small>{span} ago</small>
        <small>now</small>
      </footer>
    </figure>
  );
}
