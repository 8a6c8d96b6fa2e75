import { judgeLock, judgeWrite, type Lock, type Storage } from "./storage.ts";

interface Kept {
  readonly entries: Map<string, { value: Uint8Array; id: string; until: number }>;
  locks: { lock: Lock; until: number }[];
}

/** For commands that run flows without a server. It lasts as long as the process. */
export function memoryStorage(): Storage {
  const spaces = new Map<string, Kept>();

  function live(space: string): Kept {
    const kept: Kept = spaces.get(space) ?? { entries: new Map(), locks: [] };
    spaces.set(space, kept);
    kept.locks = kept.locks.filter(({ until }) => until > Date.now());
    return kept;
  }

  function entryAt(space: string, key: string): { value: Uint8Array; id: string } | undefined {
    const entry = live(space).entries.get(key);
    return entry && entry.until > Date.now() ? entry : undefined;
  }

  const keysIn = (space: string): string[] =>
    [...live(space).entries.keys()].filter((key) => entryAt(space, key)).sort();
  const locksIn = (space: string): Lock[] => live(space).locks.map(({ lock }) => lock);

  function release(space: string, isMeant: (lock: Lock) => boolean): void {
    const kept = live(space);
    kept.locks = kept.locks.filter(({ lock }) => !isMeant(lock));
  }

  return {
    // Copied, because what is decoded from a value shares its bytes.
    async readSlot({ space, key }) {
      const entry = entryAt(space, key);
      return { value: entry && Buffer.from(entry.value) };
    },
    async writeSlot(write) {
      const { space, key, value, id, ttlMs = Number.POSITIVE_INFINITY } = write;
      const { written, previous } = judgeWrite(write, entryAt(space, key));
      if (written && value) live(space).entries.set(key, { value, id, until: Date.now() + ttlMs });
      else if (written) live(space).entries.delete(key);
      return { written, previous: previous && Buffer.from(previous) };
    },
    listKeys: async ({ space }) => keysIn(space),
    async clearSpace({ space }) {
      const count = keysIn(space).length;
      live(space).entries.clear();
      return count;
    },
    async takeLock(request) {
      const { space, key, holder, leaseMs } = request;
      const { answer, keep } = judgeLock(request, locksIn(space));
      if (keep) {
        release(space, (lock) => lock.holder === holder && lock.key === key);
        live(space).locks.push({ lock: keep, until: Date.now() + leaseMs });
      }
      return answer;
    },
    releaseLock: async ({ space, key, holder, all = false }) =>
      release(space, (lock) => lock.holder === holder && (all || lock.key === key)),
    listLocks: async ({ space }) => locksIn(space),
  };
}
