import { type MaybePromise, problemError } from "@millrace/core";
import { ANONYMOUS_USER, type Caller } from "@millrace/flow";
import { type Catalog, isServiceNode } from "@millrace/packages";

export interface Login {
  readonly user: string;
  readonly password: string;
  /** Where the attempt came from, for throttling. */
  readonly address?: string;
}

/** Users and rights, answered from a copy in each process. */
export interface AccessControl {
  /** Throws UNAUTHENTICATED or THROTTLED. */
  authenticate(login: Login): MaybePromise<Caller>;
  /** Changes when a user's password does, and is undefined once the user may not log in. Sessions end with it. */
  credentialStamp(user: string): string | undefined;
  allows(caller: Caller, acl: string): boolean;
  /** The ACL that an administrator has given a service, or else its nearest folder. */
  assignedAcl(service: string): string | undefined;
}

export const anonymous: Caller = { user: ANONYMOUS_USER };

/** The caller of startup services and of `millrace invoke`. */
export const serverItself: Caller = { user: "Administrator", groups: ["Administrators"] };

/** For a command with no server: whoever can run it can read the packages too. */
export const openAccess: AccessControl = {
  authenticate: ({ user }) => ({ user }),
  credentialStamp: () => "",
  allows: () => true,
  assignedAcl: () => undefined,
};

/** Built-ins that show secrets or change the server. */
const ADMINISTRATIVE_SERVICE =
  /^(?:wm\.server\.(?:access|globalvariables|packages)|pub\.(?:globalVariable|packages)):/;

export function aclOfService(access: AccessControl, catalog: Catalog, service: string): string {
  const assigned = access.assignedAcl(service);
  if (assigned !== undefined) return assigned;
  const node = catalog.node(service);
  // Clients call it to connect, and load balancers to probe.
  if (service === "wm.server:ping") return "Anonymous";
  if (!node && ADMINISTRATIVE_SERVICE.test(service)) return "Administrators";
  if (!node) return /^(?:pub|wm)[.:]/.test(service) ? "Internal" : "Default";
  return (
    (isServiceNode(node) ? node.settings.acl : undefined) ??
    catalog.package(node.package)?.settings.acl ??
    "Default"
  );
}

const ACCESS_EXCEPTION = "com.wm.app.b2b.server.AccessException";

export function requireLogin({ user }: Caller, subject: string): void {
  if (user !== ANONYMOUS_USER) return;
  throw problemError("UNAUTHENTICATED", `${subject} needs a login`, { errorType: ACCESS_EXCEPTION });
}

/** Throws UNAUTHENTICATED where a login might help, and FORBIDDEN otherwise. */
export function requireAcl(access: AccessControl, caller: Caller, acl: string, subject: string): void {
  if (access.allows(caller, acl)) return;
  requireLogin(caller, subject);
  throw problemError("FORBIDDEN", `${subject} needs the ${acl} ACL, which ${caller.user} is not in`, {
    errorType: ACCESS_EXCEPTION,
  });
}

export function requireService(
  access: AccessControl,
  catalog: Catalog,
  caller: Caller,
  service: string,
): void {
  requireAcl(access, caller, aclOfService(access, catalog, service), service);
}
