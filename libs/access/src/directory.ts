import { readFileSync } from "node:fs";
import { type Log, lazy, messageOf, problemError } from "@millrace/core";
import type { Caller } from "@millrace/flow";
import { parseServerUrl, type SettingsOf, setting } from "@millrace/platform";

export const directorySettings = {
  loginLdapUrl: setting.text("Directory to log in against: ldap:// or ldaps://", "url"),
  loginLdapUserBase: setting.text("Where in the directory users are", "dn"),
  loginLdapUserAttribute: setting.text("Attribute that holds the login name", "name", "uid"),
  loginLdapGroupBase: setting.text("Where groups are; without it none are read", "dn"),
  loginLdapBindDn: setting.text("Account that searches the directory", "dn"),
  loginLdapBindPassword: setting.text("Password of that account", "password"),
  loginLdapStartTls: setting.switch("Upgrade an ldap:// connection to TLS"),
  loginLdapCa: setting.text("Certificates that the directory's is checked against", "file"),
};

export type DirectorySettings = SettingsOf<typeof directorySettings>;

export interface Directory {
  /** Undefined when the name or the password is wrong. Throws UNAVAILABLE when nobody can tell. */
  login(user: string, password: string): Promise<Caller | undefined>;
}

/** Undefined when the settings name no directory. */
export function directoryFrom(settings: DirectorySettings, log: Log): Directory | undefined {
  const { loginLdapUrl, loginLdapUserBase: userBase, loginLdapCa } = settings;
  if (!loginLdapUrl) return undefined;
  const url = parseServerUrl(loginLdapUrl, "the login directory", "ldaps://directory.example.com");
  if (!/^ldaps?:$/.test(url.protocol)) refuse("MILLRACE_LOGIN_LDAP_URL must begin with ldap:// or ldaps://");
  if (!userBase) refuse("MILLRACE_LOGIN_LDAP_URL needs MILLRACE_LOGIN_LDAP_USER_BASE as well");
  if (settings.loginLdapBindDn && !settings.loginLdapBindPassword) {
    refuse("MILLRACE_LOGIN_LDAP_BIND_DN needs MILLRACE_LOGIN_LDAP_BIND_PASSWORD as well");
  }
  const target = { url, userBase, ca: loginLdapCa ? readCertificates(loginLdapCa) : undefined, settings };
  const client = lazy(() => import("./ldap-login.ts"));
  return {
    async login(user, password) {
      // To LDAP, a bind with an empty password is an anonymous one, and succeeds.
      if (!user || !password) return undefined;
      try {
        return await (await client()).ldapLogin(target, user, password);
      } catch (error) {
        log.error({ directory: url.host, reason: messageOf(error) }, "the login directory cannot be used");
        throw problemError("UNAVAILABLE", "the login directory cannot be used just now", { retryable: true });
      }
    },
  };
}

function readCertificates(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    refuse(`MILLRACE_LOGIN_LDAP_CA cannot be read: ${messageOf(error)}`);
  }
}

function refuse(message: string): never {
  throw problemError("BAD_INPUT", message);
}
