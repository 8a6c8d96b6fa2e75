import { CircleAlert, CircleCheck, TriangleAlert, X } from "lucide-react";
import type { ReactNode } from "react";
import { create } from "zustand";
import { ApiError } from "../api/client.ts";
import { IconButton } from "./controls.tsx";
import { sentence } from "./format.ts";

interface Toast {
  readonly tone: keyof typeof ICONS;
  readonly message: string;
  readonly detail?: string;
}

const ICONS = { good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };
const SHOWN_MS = { good: 3000, warn: 10_000, bad: 10_000 };
const MOST_SHOWN = 3;

const useToasts = create<{ toasts: readonly Toast[] }>(() => ({ toasts: [] }));

function dismiss(toast: Toast): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((other) => other !== toast) }));
}

export function toast(tone: Toast["tone"], message: string, detail?: string): void {
  const fresh = { tone, message, detail };
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((other) => other.message !== message), fresh].slice(-MOST_SHOWN),
  }));
  setTimeout(() => dismiss(fresh), SHOWN_MS[tone]);
}

export function reportFailure(error: unknown): void {
  // The login page says that the session has ended.
  if (error instanceof ApiError && error.status === 401) return;
  toast("bad", (error as Error).message, error instanceof ApiError ? error.hint : undefined);
}

export function Toasts(): ReactNode {
  const { toasts } = useToasts();
  return (
    <div className="toasts" aria-live="polite">
      {toasts.map((one) => {
        const Icon = ICONS[one.tone];
        return (
          <div key={one.message} className={`toast ${one.tone}`}>
            <Icon />
            <div>
              {sentence(one.message)}
              {one.detail && <small>{sentence(one.detail)}</small>}
            </div>
            <IconButton icon={X} label="Dismiss" onClick={() => dismiss(one)} />
          </div>
        );
      })}
    </div>
  );
}
