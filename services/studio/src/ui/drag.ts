import type { PointerEvent as ReactPointerEvent } from "react";

export interface Pointer {
  readonly x: number;
  readonly y: number;
  /** The nearest element under the pointer that fits a selector. */
  over(selector: string): HTMLElement | undefined;
}

export interface Drag {
  /** Follows the pointer. */
  readonly label?: string;
  move?(pointer: Pointer): void;
  /** Without a pointer, the drag was given up with Escape. */
  end(pointer?: Pointer): void;
}

const THRESHOLD = 4;
const EDGE = 20;

/** A press becomes a drag once the pointer has moved a little. Near the edge of a list, the list scrolls. */
export function startDrag(press: ReactPointerEvent, drag: Drag): void {
  if (press.button !== 0) return;
  const listening = new AbortController();
  const ghost = Object.assign(document.createElement("div"), {
    className: "ghost",
    textContent: drag.label ?? "",
  });
  let pointer: Pointer | undefined;

  const scrolling = setInterval(() => {
    const list = pointer?.over(".rows");
    if (!pointer || !list) return;
    const { top, bottom } = list.getBoundingClientRect();
    const distance = pointer.y < top + EDGE / 2 ? -8 : pointer.y > bottom - EDGE ? 8 : 0;
    list.scrollTop += distance;
    if (distance !== 0) drag.move?.(pointer);
  }, 16);

  const move = ({ clientX: x, clientY: y }: PointerEvent): void => {
    if (!pointer && Math.hypot(x - press.clientX, y - press.clientY) < THRESHOLD) return;
    if (!pointer && drag.label) document.body.append(ghost);
    pointer = {
      x,
      y,
      over: (selector) => document.elementFromPoint(x, y)?.closest<HTMLElement>(selector) ?? undefined,
    };
    ghost.style.translate = `${x + 12}px ${y + 10}px`;
    document.body.classList.add("dragging");
    drag.move?.(pointer);
  };
  const finish = (isDropped: boolean): void => {
    listening.abort();
    clearInterval(scrolling);
    ghost.remove();
    document.body.classList.remove("dragging");
    if (pointer) drag.end(isDropped ? pointer : undefined);
  };
  addEventListener("pointermove", move, listening);
  addEventListener("pointerup", () => finish(true), listening);
  addEventListener("pointercancel", () => finish(false), listening);
  addEventListener("keydown", ({ key }) => key === "Escape" && finish(false), listening);
}
