import { useEffect, useEffectEvent } from "react";

/** Handlers by chord: `Mod+Shift+z`, `Alt+ArrowUp`, `F9`. Mod is Command on a Mac and Ctrl elsewhere. */
export type KeyMap = Readonly<Record<string, (() => unknown) | undefined>>;

type KeyPress = Pick<
  KeyboardEvent,
  "key" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey" | "target" | "preventDefault"
>;

const IS_MAC = /Mac|iPad/.test(navigator.userAgent);

const SIGNS: Readonly<Record<string, string>> = {
  Mod: IS_MAC ? "⌘" : "Ctrl",
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
};

export function describeChord(chord: string): string {
  return chord
    .split("+")
    .map((part) => SIGNS[part] ?? (part.length === 1 ? part.toUpperCase() : part))
    .join("+");
}

function chordOf({ key = "", ctrlKey, metaKey, altKey, shiftKey }: KeyPress): string {
  // Which signs need Shift differs between keyboards.
  const isSign = key.length === 1 && key.toLowerCase() === key.toUpperCase();
  const name = key.length === 1 ? key.toLowerCase() : key;
  return [(ctrlKey || metaKey) && "Mod", altKey && "Alt", shiftKey && !isSign && "Shift", name]
    .filter(Boolean)
    .join("+");
}

/** A field keeps the keys that type, and those that undo its typing. */
function isForField({ target }: KeyPress, chord: string): boolean {
  const isField =
    target instanceof Element && target.matches("input, textarea, select, [contenteditable=true]");
  return isField && /^(?:.|Mod\+(?:Shift\+)?[zy])$/.test(chord);
}

/** Returns whether the key was one of these. */
export function handleKey(event: KeyPress, keys: KeyMap): boolean {
  const chord = chordOf(event);
  const handler = isForField(event, chord) ? undefined : keys[chord];
  if (!handler) return false;
  event.preventDefault();
  handler();
  return true;
}

/** Keys that work wherever the focus is, except in a dialog. */
export function useShortcuts(keys: KeyMap): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (!event.defaultPrevented && !document.querySelector("dialog[open], .shell[inert]"))
      handleKey(event, keys);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
}

/** Makes the field that is being typed in hand over its text, as it does when it loses the focus. */
export function commitField(): void {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return;
  field.blur();
  field.focus();
}
