import { useSyncExternalStore } from "react";

export type Page =
  "build" | "queries" | "services" | "jobs" | "packages" | "migration" | "access" | "aliases";

function subscribe(listener: () => void): () => void {
  addEventListener("hashchange", listener);
  return () => removeEventListener("hashchange", listener);
}

/** `#/build/shop.orders:submit` is a page and its subject. */
export function useRoute(): { page: string; subject: string | undefined } {
  const [, page, subject] = useSyncExternalStore(subscribe, () => location.hash).split("/");
  return { page: page || "build", subject: subject ? decoded(subject) : undefined };
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function linkTo(page: Page, subject?: string): string {
  return `#/${page}${subject ? `/${encodeURIComponent(subject).replaceAll("%3A", ":")}` : ""}`;
}

export function goTo(page: Page, subject?: string): void {
  location.hash = linkTo(page, subject);
}
