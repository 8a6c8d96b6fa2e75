import { andThen, type MaybePromise, ProblemError, runTask, type Task, wait } from "@millrace/core";
import { serviceError } from "@millrace/flow";
import { ByteStream, DataRecord, HostObject, type Portable, type Value } from "@millrace/values";
import { type DocumentOptions, parseDocument } from "../html/detect.ts";
import type { XmlDocument } from "../tree/nodes.ts";
import { type ElementTest, MovingWindow } from "./moving-window.ts";
import { CHUNK_BYTES, peek } from "./text-reader.ts";

/** A document that is not read until a service needs it, so that a node iterator can pass through it instead. */
export class StreamedDocument extends HostObject {
  static readonly tag = "streamed document";
  readonly javaClass = "com.wm.lang.xml.Document";
  readonly stream: ByteStream;
  readonly #options: DocumentOptions;
  #loaded: MaybePromise<XmlDocument> | undefined;
  #window: MovingWindow | undefined;
  #isSpent = false;

  constructor(stream: ByteStream, options: DocumentOptions = {}) {
    super();
    this.stream = stream;
    this.#options = options;
  }

  static revive(state: Value): StreamedDocument {
    const parts = state instanceof DataRecord ? state : new DataRecord();
    const [stream, isXml] = [parts.get("stream"), parts.get("isXml")];
    const document = new StreamedDocument(
      stream instanceof ByteStream ? stream : new ByteStream(new Uint8Array()),
      {
        charset: parts.getString("charset"),
        isXml: typeof isXml === "boolean" ? isXml : undefined,
      },
    );
    document.#isSpent = !(stream instanceof ByteStream);
    return document;
  }

  /** The whole tree. The stream is read only once. */
  load(): MaybePromise<XmlDocument> {
    this.#loaded ??= andThen(this.#take().readAll(), (bytes) => {
      this.#loaded = parseDocument(bytes, this.#options);
      return this.#loaded;
    });
    return this.#loaded;
  }

  /** Undefined when the tree is wanted or loaded anyway. Nothing else can read the document afterwards. */
  openWindow(isWanted: ElementTest): MovingWindow | undefined {
    if (this.#loaded || this.#options.isXml === false) return undefined;
    this.#window = new MovingWindow(this.#take(), isWanted, this.#options);
    return this.#window;
  }

  /** The document as far as its root's start tag. Where possible, the stream stays unread. */
  head(): MaybePromise<XmlDocument> {
    if (this.#window?.document.root) return this.#window.document;
    return this.#loaded || this.#isSpent ? this.load() : runTask(this.#peekAtHead());
  }

  close(): Promise<void> {
    this.#isSpent = true;
    this.#loaded = undefined;
    return this.stream.close();
  }

  override toPortable(): Portable {
    if (this.#loaded && !(this.#loaded instanceof Promise)) return this.#loaded.toPortable();
    const { isXml, charset } = this.#options;
    return {
      tag: StreamedDocument.tag,
      state: this.#isSpent ? null : DataRecord.of({ stream: this.stream, isXml, charset }),
    };
  }

  *#peekAtHead(): Task<XmlDocument> {
    const start = new ByteStream(yield* peek(this.stream, CHUNK_BYTES));
    const window = new MovingWindow(start, () => false, this.#options);
    try {
      yield* wait(window.next());
    } catch (error) {
      // The excerpt ends in mid-document. A real fault is reported when the stream is read.
      if (!(error instanceof ProblemError)) throw error;
    }
    return window.document.root ? window.document : yield* wait(this.load());
  }

  #take(): ByteStream {
    if (this.#isSpent)
      throw serviceError("the document is gone: it was freed, or its stream has already been read");
    this.#isSpent = true;
    return this.stream;
  }
}
