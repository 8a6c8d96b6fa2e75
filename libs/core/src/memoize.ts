/** Remembers what was computed for a text, such as a compiled pattern. Texts may come from users, so it is bounded. */
export function memoize<T>(compute: (key: string) => T, capacity = 256): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = compute(key);
      if (known.size >= capacity) known.clear();
      if (key.length <= 1000) known.set(key, value);
    }
    return value;
  };
}
