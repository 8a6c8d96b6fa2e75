import type { Caller } from "@millrace/flow";
import { Client, type Entry, EqualityFilter, InvalidCredentialsError, OrFilter } from "ldapts";
import type { DirectorySettings } from "./directory.ts";

export interface LdapTarget {
  readonly url: URL;
  readonly userBase: string;
  readonly ca: Buffer | undefined;
  readonly settings: DirectorySettings;
}

const TIMEOUT_MS = 5000;

/** Finds the user's entry, then binds as it. Filters are built as objects, so a name is never syntax. */
export async function ldapLogin(
  target: LdapTarget,
  user: string,
  password: string,
): Promise<Caller | undefined> {
  const { url, userBase, ca, settings } = target;
  const { loginLdapUserAttribute: attribute, loginLdapBindDn, loginLdapGroupBase } = settings;
  const secure = url.protocol === "ldaps:";
  // A connection for each login: a shared one would carry one user's bind over to the next.
  const client = new Client({
    url: `${url.protocol}//${url.host}`,
    timeout: TIMEOUT_MS,
    connectTimeout: TIMEOUT_MS,
    tlsOptions: secure ? { ca } : undefined,
  });
  const bindForSearch = async (): Promise<void> => {
    if (loginLdapBindDn) await client.bind(loginLdapBindDn, settings.loginLdapBindPassword);
  };
  try {
    if (settings.loginLdapStartTls && !secure) await client.startTLS({ ca, host: url.hostname });
    await bindForSearch();
    const filter = new EqualityFilter({ attribute, value: user });
    const [entry, another] = (await client.search(userBase, { filter, attributes: [attribute] }))
      .searchEntries;
    if (!entry || another || !(await binds(client, entry.dn, password))) return undefined;

    // The directory's spelling, so that one person is one user however the name was typed.
    const name = firstValue(entry) ?? user;
    if (!loginLdapGroupBase) return { user: name };
    await bindForSearch();
    return { user: name, groups: await groupsOf(client, loginLdapGroupBase, entry.dn, name) };
  } finally {
    await client.unbind().catch(() => {});
  }
}

async function binds(client: Client, dn: string, password: string): Promise<boolean> {
  try {
    await client.bind(dn, password);
    return true;
  } catch (error) {
    if (error instanceof InvalidCredentialsError) return false;
    throw error;
  }
}

async function groupsOf(client: Client, base: string, dn: string, name: string): Promise<string[]> {
  const memberships = Object.entries({ member: dn, uniqueMember: dn, memberUid: name });
  const filters = memberships.map(([attribute, value]) => new EqualityFilter({ attribute, value }));
  const { searchEntries } = await client.search(base, {
    filter: new OrFilter({ filters }),
    attributes: ["cn"],
  });
  return searchEntries.flatMap((group) => firstValue(group) ?? []).sort();
}

/** Of the one attribute that was asked for, in whatever case the directory spells it. */
function firstValue({ dn: _, ...attributes }: Entry): string | undefined {
  return Object.values(attributes).flat()[0]?.toString();
}
