import { type ReactNode, useState } from "react";
import { recall, remember } from "../shell/storage.ts";
import { startDrag } from "./drag.ts";
import { handleKey } from "./keys.ts";

interface SplitProps {
  /** Its size is remembered under this name. */
  readonly name: string;
  /** The first pane's share, in percent. */
  readonly share: number;
  readonly isStacked?: boolean;
  /** Without a second pane, the first has all the room. */
  readonly children: [ReactNode, ReactNode];
}

export function Split({ name, share: initial, isStacked, children: [first, second] }: SplitProps): ReactNode {
  const [share, setShare] = useState(() => recall<number>(`split/${name}`) ?? initial);
  const resize = (wanted: number): void => {
    const bounded = Math.min(88, Math.max(12, wanted));
    setShare(bounded);
    remember(`split/${name}`, bounded);
  };
  const [less, more] = isStacked ? ["ArrowUp", "ArrowDown"] : ["ArrowLeft", "ArrowRight"];
  return (
    <div className={isStacked ? "split stacked" : "split"}>
      <div className="pane" style={{ flex: `0 0 ${second ? share : 100}%` }}>
        {first}
      </div>
      {second && (
        <>
          <hr
            tabIndex={0}
            aria-label={`Resize ${name}`}
            aria-orientation={isStacked ? "horizontal" : "vertical"}
            aria-valuenow={Math.round(share)}
            onKeyDown={(event) =>
              handleKey(event, { [less]: () => resize(share - 2), [more]: () => resize(share + 2) })
            }
            onDoubleClick={() => resize(initial)}
            onPointerDown={(press) => {
              const { left, top, width, height } = (
                press.currentTarget.parentElement as HTMLElement
              ).getBoundingClientRect();
              press.preventDefault();
              startDrag(press, {
                move: ({ x, y }) => resize(100 * (isStacked ? (y - top) / height : (x - left) / width)),
                end() {},
              });
            }}
          />
          <div className="pane">{second}</div>
        </>
      )}
    </div>
  );
}
