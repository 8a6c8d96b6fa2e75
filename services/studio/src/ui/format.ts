export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}

export function formatCount(count: number): string {
  return count.toLocaleString("en-US", { maximumFractionDigits: count < 10 ? 1 : 0 });
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatMs(ms: number): string {
  if (ms >= 1000) return `${Number((ms / 1000).toPrecision(3))} s`;
  return `${ms < 1 ? Number(ms.toFixed(2)) : Number(ms.toPrecision(ms < 100 ? 2 : 3))} ms`;
}

/** The day is left out if it is today. */
export function formatTime(iso: string): string {
  const time = new Date(iso);
  const clock = time.toLocaleTimeString("en-GB");
  const isToday = time.toDateString() === new Date().toDateString();
  return isToday ? clock : `${time.toLocaleDateString("en-GB", { dateStyle: "medium" })}, ${clock}`;
}

/** The server's messages begin in lower case, unless they begin with a name. */
export function sentence(text: string): string {
  return text.replace(/^[a-z](?=[a-z]*,? )/, (first) => first.toUpperCase());
}

export function listIn(text: string): string[] {
  return text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
}

export function toggled<Item>(items: readonly Item[], item: Item): Item[] {
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}
