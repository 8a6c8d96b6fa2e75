import { hash, randomBytes, timingSafeEqual } from "node:crypto";
import { type AccessControl, serverItself } from "@millrace/contracts";
import { type Log, problemError } from "@millrace/core";

/** Access control with one user, Administrator. */
export function soleAdministrator(given: string | undefined, log: Log): AccessControl {
  const password = given ?? randomBytes(12).toString("base64url");
  if (given === undefined) log.info({}, `the password of Administrator is ${password}`);
  const digest = (text: string): Buffer => hash("sha256", text, "buffer");
  const expected = digest(password);
  return {
    authenticate(login) {
      if (login.user === serverItself.user && timingSafeEqual(digest(login.password), expected))
        return serverItself;
      throw problemError("UNAUTHENTICATED", "the user name or the password is wrong");
    },
    credentialStamp: (user) => (user === serverItself.user ? "" : undefined),
    allows: (caller, acl) => acl === "Anonymous" || caller.user === serverItself.user,
    assignedAcl: () => undefined,
  };
}
