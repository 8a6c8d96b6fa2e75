import { type Execution, type Frame, Handles, serviceError } from "@millrace/flow";

export interface Login {
  /** Ends the connection at once. It may be called twice. */
  close(): void;
}

/**
 * The logins to one kind of server. Each belongs to a session, and a flow holds its key as text.
 * One is closed when its session ends, or when the call that opened it fails.
 */
export class Logins<T extends Login> {
  readonly #noun: string;
  readonly #handles: Handles<T>;
  readonly #open = Symbol();

  constructor(noun: string) {
    this.#noun = noun;
    this.#handles = new Handles(noun, "java.lang.String");
  }

  add({ execution }: Frame, login: T): string {
    const key = `${this.#handles.hold(execution.sessionLifetime, login, () => login.close())}`;
    for (const owner of [execution.sessionLifetime, execution.lifetime]) {
      owner.keep(this.#open, () => new Set<string>()).add(key);
    }
    const undo = ({ failed }: { failed: boolean }): void => {
      if (failed) this.close(execution, key);
    };
    execution.lifetime.onEnd(undo, { expendable: true });
    return key;
  }

  /** Without a key, the latest that this call opened, or else the session's latest. */
  find(execution: Execution, key: string | undefined): { key: string; login: T } {
    const wanted = key ?? this.#keys(execution).at(-1);
    if (wanted === undefined) throw serviceError(`there is no ${this.#noun}: log in first`);
    return { key: wanted, login: this.#handles.get(execution, wanted) };
  }

  all(execution: Execution): { key: string; login: T }[] {
    return [...new Set(this.#keys(execution))].map((key) => this.find(execution, key));
  }

  close(execution: Execution, key: string): void {
    this.#handles.find(execution, key)?.close();
    this.#handles.withdraw(execution, key);
    execution.sessionLifetime.keep(this.#open, () => new Set<string>()).delete(key);
  }

  #keys(execution: Execution): string[] {
    return [execution.sessionLifetime, execution.lifetime]
      .flatMap((owner) => [...owner.keep(this.#open, () => new Set<string>())])
      .filter((key) => this.#handles.find(execution, key));
  }
}
