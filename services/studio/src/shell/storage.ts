import { useState } from "react";
import { useSession } from "../api/client.ts";

/** Two users of one browser do not see each other's work. */
const keyOf = (key: string): string => `millrace/${useSession.getState().identity?.user ?? ""}/${key}`;

export function recall<Value>(key: string): Value | undefined {
  try {
    return JSON.parse(localStorage.getItem(keyOf(key)) ?? "") as Value;
  } catch {
    return undefined;
  }
}

/** Undefined forgets. Returns false if the browser has no room, or keeps nothing. */
export function remember(key: string, value: unknown): boolean {
  try {
    if (value === undefined) localStorage.removeItem(keyOf(key));
    else localStorage.setItem(keyOf(key), JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** State that outlasts a reload. */
export function useRemembered<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const [value, setValue] = useState(() => recall<Value>(key) ?? initial);
  return [
    value,
    (next) => {
      remember(key, next);
      setValue(next);
    },
  ];
}
