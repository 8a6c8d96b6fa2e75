import { hash, randomBytes } from "node:crypto";
import type { AccessControl, AccessRules, Account, Login } from "@millrace/contracts";
import { type Log, type MaybePromise, type ProblemError, problemError } from "@millrace/core";
import { ANONYMOUS_USER, type Caller } from "@millrace/flow";
import type { Directory } from "./directory.ts";
import { verifyPassword } from "./password.ts";
import { foldName, Rights } from "./rights.ts";
import { Throttle } from "./throttle.ts";

export interface AccessParts {
  readonly log: Log;
  readonly directory?: Directory;
  /** A monotonic clock, in milliseconds. */
  readonly now?: () => number;
}

/** A login that was checked in full, and is now recognised by a quick digest. */
interface Verified {
  readonly digest: string;
  readonly caller: Caller;
  readonly stamp: string | undefined;
  readonly until: number;
}

const DIRECTORY_STAMP = "directory";
/** How long a change of password or groups in the directory may go unnoticed. */
const DIRECTORY_TRUST_MS = 60_000;
const errorType = "com.wm.app.b2b.server.AccessException";

/** Answers logins and ACL checks from a copy of the rules. */
export class StoredAccess implements AccessControl {
  readonly #log: Log;
  readonly #directory: Directory | undefined;
  readonly #now: () => number;
  readonly #throttle: Throttle;
  /** Keeps digests unpredictable, so that comparing them as strings reveals nothing. */
  readonly #pepper = randomBytes(16).toString("hex");
  readonly #verified = new Map<string, Verified>();
  readonly #verifying = new Map<string, Promise<Caller>>();
  #rights: Rights;

  constructor(rules: AccessRules<Account>, { log, directory, now = () => performance.now() }: AccessParts) {
    this.#rights = new Rights(rules);
    this.#log = log;
    this.#directory = directory;
    this.#now = now;
    this.#throttle = new Throttle(now);
  }

  update(rules: AccessRules<Account>): void {
    this.#rights = new Rights(rules);
  }

  authenticate({ user, password, address = "" }: Login): MaybePromise<Caller> {
    const waitMs = this.#throttle.waitMs(user, address);
    if (waitMs > 0) throw throttled(waitMs);
    const digest = hash("sha256", this.#pepper + password, "base64");
    const known = this.#verified.get(user);
    if (known?.digest === digest && this.#stillHolds(known)) {
      this.#throttle.welcome(user, address);
      return known.caller;
    }
    // A client that opens many connections at once costs one hash, and one try.
    const key = `${digest} ${address} ${user}`;
    const verifying =
      this.#verifying.get(key) ??
      this.#attempt({ user, password, address }, digest).finally(() => this.#verifying.delete(key));
    this.#verifying.set(key, verifying);
    return verifying;
  }

  credentialStamp(user: string): string | undefined {
    const account = this.#rights.account(user);
    if (account?.enabled === false || user === ANONYMOUS_USER) return undefined;
    return account?.stamp ?? (this.#directory && DIRECTORY_STAMP);
  }

  allows(caller: Caller, acl: string): boolean {
    return this.#rights.allows(caller, acl);
  }

  assignedAcl(service: string): string | undefined {
    return this.#rights.assignedAcl(service);
  }

  #stillHolds({ caller, stamp, until }: Verified): boolean {
    return stamp !== undefined && stamp === this.credentialStamp(caller.user) && this.#now() < until;
  }

  async #attempt({ user, password, address }: Required<Login>, digest: string): Promise<Caller> {
    const wasThrottled = this.#throttle.strangersWaitMs(user, address);
    const refund = this.#throttle.charge(user, address);
    const checked = await this.#check(user, password).catch((error: unknown) => {
      refund();
      throw error;
    });
    const verified = checked && { ...checked, digest };
    if (verified && this.#stillHolds(verified)) {
      refund();
      this.#verified.set(user, verified);
      this.#throttle.welcome(user, address);
      return verified.caller;
    }
    // An unknown name is left out: it is often a password typed into the wrong field.
    this.#log.warn({ user: this.#rights.account(user)?.name, address }, "a login failed");
    if (wasThrottled) throw throttled(wasThrottled);
    throw problemError("UNAUTHENTICATED", "the user name or the password is wrong", { errorType });
  }

  async #check(user: string, password: string): Promise<Omit<Verified, "digest"> | undefined> {
    const account = this.#rights.account(user);
    if (account?.passwordHash || !this.#directory || this.#isReserved(user)) {
      const matches = await verifyPassword(password, account?.passwordHash);
      return matches
        ? { caller: { user }, stamp: account?.stamp, until: Number.POSITIVE_INFINITY }
        : undefined;
    }
    const found = await this.#directory.login(user, password);
    if (!found || this.#isReserved(found.user)) return undefined;
    const caller = { ...found, user: this.#rights.accountLike(found.user)?.name ?? found.user };
    return { caller, stamp: DIRECTORY_STAMP, until: this.#now() + DIRECTORY_TRUST_MS };
  }

  /** Nobody in the directory may pass for a user who has a password here. */
  #isReserved(user: string): boolean {
    return foldName(user) === foldName(ANONYMOUS_USER) || this.#rights.accountLike(user)?.stamp !== undefined;
  }
}

function throttled(waitMs: number): ProblemError {
  return problemError("THROTTLED", `too many failed logins; try again in ${Math.ceil(waitMs / 1000)} s`, {
    errorType,
    retryable: true,
  });
}
