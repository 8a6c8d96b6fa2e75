import { hash } from "node:crypto";
import type { AccessRules, Account, Acl } from "@millrace/contracts";
import { ANONYMOUS_USER, type Caller } from "@millrace/flow";

export const ADMINISTRATOR = "Administrator";
export const ADMINISTRATORS = "Administrators";
/** The group of all who have logged in. */
export const EVERYBODY = "Everybody";
/** The group of all who have not. */
export const ANONYMOUS = "Anonymous";

export const builtInAcls: readonly Acl[] = [
  { name: "Administrators", allow: [ADMINISTRATORS], deny: [] },
  { name: "Anonymous", allow: [EVERYBODY, ANONYMOUS], deny: [] },
  { name: "Default", allow: [EVERYBODY], deny: [] },
  { name: "Developers", allow: [ADMINISTRATORS, "Developers"], deny: [] },
  { name: "Internal", allow: [ADMINISTRATORS, "Developers"], deny: [] },
  { name: "Replicators", allow: [ADMINISTRATORS, "Replicators"], deny: [] },
];

export interface KnownAccount extends Account {
  /** Changes with the password, and gives nothing of it away. */
  readonly stamp?: string;
}

/** One version of the rules, indexed for the request path. */
export class Rights {
  readonly #accounts = new Map<string, KnownAccount>();
  readonly #lookalikes = new Map<string, KnownAccount>();
  readonly #acls: ReadonlyMap<string, Acl>;
  readonly #assignments: ReadonlyMap<string, string>;

  constructor({ users, acls, assignments }: AccessRules<Account>) {
    for (const user of users) {
      const stamp = user.passwordHash && hash("sha256", user.passwordHash, "base64url").slice(0, 16);
      const account = { ...user, stamp };
      this.#accounts.set(user.name, account);
      this.#lookalikes.set(foldName(user.name), account);
    }
    this.#acls = new Map([...builtInAcls, ...acls].map((acl) => [acl.name, acl]));
    this.#assignments = new Map(assignments.map(({ subject, acl }) => [subject, acl]));
  }

  account(name: string): KnownAccount | undefined {
    return this.#accounts.get(name);
  }

  /** The account that a directory would take this name for. */
  accountLike(name: string): KnownAccount | undefined {
    return this.#lookalikes.get(foldName(name));
  }

  allows(caller: Caller, aclName: string): boolean {
    const acl = this.#acls.get(aclName);
    return acl !== undefined && this.#isInAny(caller, acl.allow) && !this.#isInAny(caller, acl.deny);
  }

  assignedAcl(service: string): string | undefined {
    if (this.#assignments.size === 0) return undefined;
    let acl = this.#assignments.get(service);
    let end = service.lastIndexOf(":");
    for (; acl === undefined && end > 0; end = service.lastIndexOf(".", end - 1)) {
      acl = this.#assignments.get(service.slice(0, end));
    }
    return acl;
  }

  #isInAny({ user, groups: fromLogin }: Caller, groups: readonly string[]): boolean {
    if (user === ANONYMOUS_USER) return groups.includes(ANONYMOUS);
    for (const group of groups) {
      if (group === EVERYBODY || fromLogin?.includes(group)) return true;
      if (this.#accounts.get(user)?.groups.includes(group)) return true;
    }
    return false;
  }
}

/** Directories ignore case, width and extra spaces in a name. */
export function foldName(name: string): string {
  return name.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
}
