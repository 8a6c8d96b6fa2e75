/** What a fault test can do to a server. Its URL never changes. */
export interface ServerControl extends AsyncDisposable {
  /** With a user and a password. */
  readonly url: string;
  stop(): Promise<void>;
  /** Ends it with SIGKILL. */
  crash(): Promise<void>;
  /** Starts it with the data that it had, stopping it first if it runs. */
  restart(): Promise<void>;
  /** Starts it again with no data. */
  wipe(): Promise<void>;
}
