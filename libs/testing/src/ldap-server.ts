import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { join } from "node:path";
import { silentLog } from "@millrace/core";
import { type Command, ServerProcess } from "@millrace/platform/embedded";
import { makeCertificate } from "./certificate.ts";
import { eventually } from "./eventually.ts";
import { freePort } from "./free-port.ts";
import { tempFolder } from "./temp-folder.ts";

export interface TestLdap extends AsyncDisposable {
  /** Offers StartTLS. */
  readonly url: string;
  readonly secureUrl: string;
  readonly certFile: string;
  readonly admin: { readonly dn: string; readonly password: string };
  stop(): Promise<void>;
  restart(): Promise<void>;
}

const SUFFIX = "dc=example,dc=com";
const admin = { dn: `cn=admin,${SUFFIX}`, password: "admin secret" };
const env = { PATH: `${process.env.PATH}:/usr/sbin` };

/** Debian's slapd with these entries under dc=example,dc=com. Nothing can be read without a bind. */
export async function testLdap(ldif: string): Promise<TestLdap> {
  const folder = tempFolder();
  const { certFile, keyFile } = makeCertificate(folder.path, "DNS:localhost,IP:127.0.0.1");
  const configuration = join(folder.path, "slapd.conf");
  folder.write({
    "slapd.conf": [
      ...["core", "cosine", "nis", "inetorgperson"].map(
        (schema) => `include /etc/ldap/schema/${schema}.schema`,
      ),
      "modulepath /usr/lib/ldap",
      "moduleload back_mdb",
      // As Active Directory does, takes a name with an empty password for an anonymous bind.
      "allow bind_anon_dn",
      `TLSCertificateFile ${certFile}`,
      `TLSCertificateKeyFile ${keyFile}`,
      "database mdb",
      `directory ${folder.path}`,
      `suffix ${SUFFIX}`,
      `rootdn ${admin.dn}`,
      `rootpw "${admin.password}"`,
      "access to * by users read by anonymous auth",
    ].join("\n"),
  });
  const root = `dn: ${SUFFIX}\nobjectClass: domain\ndc: example`;
  execFileSync("slapadd", ["-f", configuration], {
    input: `${root}\n\n${ldif.trim()}\n`,
    env,
    stdio: "pipe",
  });

  const port = await freePort(2);
  const [url, secureUrl] = [`ldap://127.0.0.1:${port}`, `ldaps://127.0.0.1:${port + 1}`];
  const command = (): Command => ({
    file: "slapd",
    args: ["-f", configuration, "-h", `${url} ${secureUrl}`, "-d", "none"],
    options: { env },
  });
  const server = new ServerProcess(
    { name: "slapd", folder: folder.path, ready: /slapd starting/, command },
    silentLog,
  );
  // It says that it is starting a moment before it listens.
  const restart = async (): Promise<void> => {
    await server.start();
    await eventually(() => acceptsConnections(port + 1));
  };
  await restart();
  return {
    url,
    secureUrl,
    certFile,
    admin,
    stop: () => server.stop(),
    restart,
    async [Symbol.asyncDispose]() {
      await server.stop();
      folder[Symbol.dispose]();
    },
  };
}

async function acceptsConnections(port: number): Promise<void> {
  const socket = connect(port, "127.0.0.1");
  await once(socket, "connect");
  socket.destroy();
}
