/** No reply waits for more than this many others. */
const MOST_WAITING = 16;
/** A larger reply gains nothing by waiting, and its memory must be counted at once. */
const MOST_BYTES = 64 * 1024;

/**
 * Writes the replies of one turn of the event loop together. A lone write must wake its reader,
 * which costs about as much as a small flow.
 */
export class Outbox {
  #waiting: (() => void)[] = [];

  post(bytes: number, write: () => void): void {
    if (bytes > MOST_BYTES) {
      write();
      return;
    }
    const count = this.#waiting.push(write);
    if (count === 1) setImmediate(() => this.#flush());
    else if (count === MOST_WAITING) this.#flush();
  }

  #flush(): void {
    const writes = this.#waiting;
    this.#waiting = [];
    for (const write of writes) write();
  }
}
