/** String.trim: removes spaces and control characters, but no other Unicode space. */
export function javaTrim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (end > start && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(start, end);
}

/** String.compareTo: by UTF-16 units. */
export function compareUnits(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
