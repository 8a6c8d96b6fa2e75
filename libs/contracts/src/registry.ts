import type { CallOptions } from "./call.ts";
import { type AliasKind, variableFor } from "./configuration.ts";

/** Announced on the bus after every change. */
export const REGISTRY_CHANGED = "millrace.registry.changed";

export interface VersionName {
  readonly name: string;
  /** Counts from 1 for each package. */
  readonly version: number;
}

export interface PackageVersion extends VersionName {
  /** Equal for versions with the same files. */
  readonly digest: string;
  readonly deployedAt: Date;
  readonly deployedBy: string;
  readonly note?: string;
}

export interface StoredFile {
  readonly path: string;
  /** The SHA-256 of its bytes, in hexadecimal. */
  readonly digest: string;
  readonly size: number;
}

/** Which versions are in use. The id is a digest of the rest. */
export interface Release {
  readonly id: string;
  readonly active: readonly (VersionName & { readonly digest: string })[];
  /** Also applies to packages that are served from folders. */
  readonly disabled: readonly string[];
}

export interface Deployment {
  /** A zip of one package or of several, which are activated together. */
  readonly archive: Uint8Array;
  /** For a package at the root of the zip that does not name itself. */
  readonly name?: string;
  readonly note?: string;
  /** Deploys in spite of what the check finds. */
  readonly force?: boolean;
  /** The release that these packages were edited from. It is a CONFLICT if one has another version by now. */
  readonly basedOn?: string;
}

export interface Activation {
  readonly name: string;
  /** Absent when no deployed version is in use, now or before. */
  readonly version?: number;
  readonly previous?: number;
}

/** A package as one server sees it, whether it was deployed or lies in a folder. */
export interface PackageStatus {
  readonly name: string;
  /** Not loaded: its own settings disable it, or a package that it requires is not in use. */
  readonly state: "in use" | "disabled" | "not loaded" | "withdrawn";
  readonly version?: number;
  readonly latest?: number;
  readonly folder?: string;
}

export interface Group {
  readonly name: string;
  readonly members: readonly string[];
}

export interface User {
  readonly name: string;
  readonly enabled: boolean;
  readonly groups: readonly string[];
  /** Has no password here, and logs in against LDAP. */
  readonly directory: boolean;
}

/** What is left out stays as it is. */
export interface UserChange {
  readonly name: string;
  /** Null leaves the login to LDAP. */
  readonly password?: string | null;
  readonly enabled?: boolean;
  readonly join?: readonly string[];
  readonly leave?: readonly string[];
}

/** Lists of groups. Across a user's groups deny beats allow, and no mention means no access. */
export interface Acl {
  readonly name: string;
  readonly allow: readonly string[];
  readonly deny: readonly string[];
}

export interface AclAssignment {
  /** A service, or a folder for everything under it. */
  readonly subject: string;
  readonly acl: string;
}

export interface AccessRules<Account extends User = User> {
  readonly users: readonly Account[];
  readonly acls: readonly Acl[];
  readonly assignments: readonly AclAssignment[];
}

export interface Account extends User {
  readonly passwordHash?: string;
}

export type EntryKind = AliasKind | "global";

/** An alias or a global variable. */
export interface Entry {
  readonly kind: EntryKind;
  readonly name: string;
  readonly value?: string;
  /** Never shown again. An alias is always secret. */
  readonly secret?: boolean;
}

/** All that a process needs to serve without the registry. It holds secrets: never log it. */
export interface Snapshot {
  readonly revision: string;
  readonly release: Release;
  readonly access: AccessRules<Account>;
  /** One without a value was encrypted with a key that the registry no longer has. */
  readonly entries: readonly Entry[];
  /** For signing session cookies. */
  readonly sessionKey: Uint8Array;
}

type Method<Request, Reply> = (request: Request, options?: CallOptions) => Promise<Reply>;
/** `by` names the user, for the record. The caller has already checked that user's rights. */
type Change<Request, Reply = void> = Method<Request & { readonly by: string }, Reply>;
type Named = { readonly name: string };
type Nothing = Readonly<Record<string, never>>;

export interface PackageRegistry {
  /** Checks, stores and activates. Files that equal those of a stored version activate that version. */
  deploy: Change<Deployment, { readonly activations: Activation[]; readonly warnings: string[] }>;
  activate: Change<VersionName, Activation[]>;
  /** Undoes the last activation of one package, or without a name the last one of all. */
  rollback: Change<Partial<Named>, Activation[]>;
  /** Leaves no version of the package active. The versions are kept. */
  withdraw: Change<Named, Activation[]>;
  setEnabled: Change<Named & { readonly enabled: boolean }>;
  /** The current release, or an earlier one by its id. */
  release: Method<{ readonly id?: string }, Release>;
  /** Of one package or of all, newest first. */
  versions: Method<Partial<Named>, PackageVersion[]>;
  listFiles: Method<VersionName, StoredFile[]>;
  /** In the order of the digests. */
  readFiles: Method<{ readonly digests: readonly string[] }, Uint8Array[]>;
}

export interface AccessRegistry {
  accessRules: Method<Nothing, AccessRules>;
  addUser: Change<UserChange, User>;
  changeUser: Change<UserChange, User>;
  removeUser: Change<Named>;
  putAcl: Change<Acl>;
  removeAcl: Change<Named>;
  /** Without an ACL, the subject inherits again. */
  assignAcl: Change<{ readonly subject: string; readonly acl?: string }>;
}

export interface EntryRegistry {
  /** A secret global comes without its value, and an alias with its scheme and host only. */
  entries: Method<Nothing, Entry[]>;
  /** Without a value, removes the entry. Answers whether there was one. */
  putEntry: Change<Entry, boolean>;
}

export interface Registry extends PackageRegistry, AccessRegistry, EntryRegistry {
  /** Undefined while the `known` revision is the current one. */
  snapshot: Method<{ readonly known?: string }, Snapshot | undefined>;
}

/** Names of aliases that give the same variable are the same alias. Those of globals are exact. */
export function entryKey(kind: EntryKind, name: string): string {
  return kind === "global" ? `global ${name}` : variableFor(kind, name);
}
