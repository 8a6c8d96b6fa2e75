import { ByteStream, ForeignObject, type HostObject, type Value } from "@millrace/values";

const JAVA_TAG = "java";

/** What the codec needs from the call that it works for. */
export interface Handles {
  /** A handle by which Java code can refer to one of our objects. */
  lend(object: HostObject): string;
  lent(handle: string): HostObject | undefined;
  /** Makes a request of the JVM about an object that it holds. */
  askAbout(topic: "read" | "close", object: HostObject): Promise<Value>;
}

/** Stands for an object in the JVM. It crosses any wire, and works until its top-level call ends. */
export function javaObject(handle: string, javaClass: string, text: string): HostObject {
  return new ForeignObject(javaClass, text, { tag: JAVA_TAG, state: handle });
}

/** The handle, if the value stands for an object in the JVM. */
export function javaHandleOf(value: HostObject): string | undefined {
  if (value instanceof JavaStream) return value.isAhead ? undefined : value.handle;
  const isJava = value instanceof ForeignObject && value.portable.tag === JAVA_TAG;
  return isJava ? String(value.portable.state) : undefined;
}

/** An InputStream in the JVM. Built-ins read it a chunk at a time, and Java services get the object itself. */
export class JavaStream extends ByteStream {
  readonly handle: string;
  #mayHoldBytes = false;

  constructor(handle: string, handles: Handles) {
    const stream = javaObject(handle, "java.io.InputStream", "");
    const next = async (): Promise<IteratorResult<Uint8Array>> => {
      const value = await handles.askAbout("read", stream);
      return value instanceof Uint8Array ? { value } : { done: true, value: undefined };
    };
    const close = async (): Promise<IteratorResult<Uint8Array>> => ({
      done: true,
      value: await handles.askAbout("close", stream),
    });
    super({ [Symbol.asyncIterator]: () => ({ next, return: close }) });
    this.handle = handle;
  }

  /** Whether bytes that have left the JVM are waiting here, so that its stream is no longer the whole. */
  get isAhead(): boolean {
    return this.#mayHoldBytes && !(this.isBuffered && waitingBytes(this).length === 0);
  }

  override unread(bytes: Uint8Array): void {
    this.#mayHoldBytes = true;
    super.unread(bytes);
  }

  override buffer(): Promise<void> {
    this.#mayHoldBytes = true;
    return super.buffer();
  }
}

/** What is left of a stream that is all in memory, without consuming it. */
export function waitingBytes(stream: ByteStream): Uint8Array {
  return stream.toPortable().state as Uint8Array;
}
