import type { LucideIcon } from "lucide-react";
import { type MouseEvent, type ReactNode, useLayoutEffect, useRef } from "react";
import { create } from "zustand";
import { describeChord, type KeyMap } from "./keys.ts";

/** Something that a menu, a toolbar and a key can all offer. Without `run` it cannot be done now. */
export interface Command {
  readonly label: string;
  readonly icon: LucideIcon;
  readonly keys?: string;
  readonly run?: (() => unknown) | false;
}

export function keyMapOf(commands: readonly Command[]): KeyMap {
  return Object.fromEntries(commands.flatMap(({ keys, run }) => (keys ? [[keys, run || (() => {})]] : [])));
}

interface OpenMenu {
  readonly x: number;
  readonly y: number;
  readonly groups: readonly (readonly Command[])[];
}

const useMenu = create<{ menu?: OpenMenu }>(() => ({}));

/** At the pointer for a context menu, and otherwise under the button. */
export function showMenu(event: MouseEvent, ...groups: (readonly Command[])[]): void {
  event.preventDefault();
  event.stopPropagation();
  const { left, bottom } = event.currentTarget.getBoundingClientRect();
  const place =
    event.type === "contextmenu" ? { x: event.clientX, y: event.clientY } : { x: left, y: bottom + 4 };
  useMenu.setState({ menu: { ...place, groups: groups.filter((group) => group.length > 0) } });
}

export function Menus(): ReactNode {
  const { menu } = useMenu();
  return menu && <Menu {...menu} />;
}

const close = (): void => useMenu.setState({ menu: undefined });

function Menu({ x, y, groups }: OpenMenu): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const opener = useRef(document.activeElement as HTMLElement | null);
  useLayoutEffect(() => {
    const menu = element.current as HTMLElement;
    menu.style.left = `${Math.min(x, innerWidth - menu.offsetWidth - 8)}px`;
    menu.style.top = `${Math.max(8, Math.min(y, innerHeight - menu.offsetHeight - 8))}px`;
    menu.focus();
  }, [x, y]);
  return (
    <div
      ref={element}
      role="menu"
      className="menu"
      tabIndex={-1}
      onBlur={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget) || close()}
      onKeyDown={(event) => {
        const items = [...event.currentTarget.querySelectorAll<HTMLElement>("button:enabled")];
        const at = items.indexOf(event.target as HTMLElement);
        if (event.key === "ArrowDown") items[(at + 1) % items.length]?.focus();
        if (event.key === "ArrowUp") items.at(Math.max(at, 0) - 1)?.focus();
        if (event.key === "Escape") opener.current?.focus();
      }}
    >
      {groups.map((group) => (
        <div key={group[0]?.label}>
          {group.map(({ label, icon: Icon, keys, run }) => (
            <button
              key={label}
              type="button"
              role="menuitem"
              disabled={!run}
              onClick={() => {
                opener.current?.focus();
                close();
                if (run) run();
              }}
            >
              <Icon />
              {label}
              {keys && <small aria-hidden>{describeChord(keys)}</small>}
            </button>
          ))}
        </div>
      ))}
    </div>
  );
}
