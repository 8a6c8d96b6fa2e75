import { readFile } from "node:fs/promises";
import { type Frame, field, type InputOf, serviceError } from "@millrace/flow";
import type { Algorithms } from "ssh2";
import { bytesOf } from "../content.ts";
import { remoteFailure } from "../network/failure.ts";
import { aliasUrl, parseServerUrl } from "../network/server-url.ts";
import { optionalText, portRange, proxyAlias } from "../parameters.ts";
import type { SshServer } from "./connect.ts";
import type { SessionOptions } from "./session.ts";

const optional = { optional: true } as const;
const bothWays = "Separated by commas. One list holds for both directions.";

export const serverInput = {
  serverHost: optionalText("The server's name or address."),
  serverPort: field.integer("Its port.", { default: 22, ...portRange }),
  preferredKeyExchangeAlgorithms: optionalText("Separated by commas."),
  preferredCiphersC2S: optionalText(bothWays),
  preferredCiphersS2C: optionalText(bothWays),
  preferredMacC2S: optionalText(bothWays),
  preferredMacS2C: optionalText(bothWays),
  minDHKeySize: field.unsupported("The sizes are fixed.", ["1024", "2048"]),
  maxDHKeySize: field.unsupported("The sizes are fixed.", ["8192"]),
  proxyAlias,
};

export const accountInput = {
  ...serverInput,
  userName: optionalText("The user."),
  password: optionalText("The password."),
  privateKeyBytes: field.object("Or the content of a private key file.", optional),
  passPhrase: optionalText("For a private key that is encrypted."),
  hostKeyBytes: field.object("The server's public key. Without it, any server is trusted.", optional),
  strictHostKeyChecking: field.boolean("Whether hostKeyBytes counts.", { default: true }),
  compression: field.choice("Whether to ask for compression.", ["none", "zlib"], { default: "none" }),
  connectionTimeout: field.integer("Longest silence of the server, in seconds.", {
    ...optional,
    max: 2_000_000,
  }),
  sessionTimeout: field.integer("Closes a session that is idle for this many minutes.", {
    ...optional,
    max: 30_000,
  }),
};

export function serverOf(input: InputOf<typeof serverInput>): SshServer {
  if (!input.serverHost) throw serviceError("Missing Parameter: serverHost");
  const names = (list: string | undefined): string[] | undefined => list?.match(/[^\s,]+/g) ?? undefined;
  const algorithms = {
    kex: names(input.preferredKeyExchangeAlgorithms),
    cipher: names(input.preferredCiphersC2S ?? input.preferredCiphersS2C),
    hmac: names(input.preferredMacC2S ?? input.preferredMacS2C),
  } as Algorithms;
  return { host: input.serverHost.trim(), port: input.serverPort, algorithms };
}

export async function accountOf(input: InputOf<typeof accountInput>): Promise<SessionOptions> {
  const server = serverOf(input);
  if (!input.userName) throw serviceError("Missing Parameter: userName");
  const { readHostKey } = await import("./connect.ts");
  const stated = input.strictHostKeyChecking && input.hostKeyBytes;
  const hostKey = stated ? readHostKey(await bytesOf(stated, "hostKeyBytes")) : undefined;
  const compress: Algorithms["compress"] = ["zlib@openssh.com", "zlib", "none"];
  return {
    ...server,
    algorithms: { ...server.algorithms, ...(input.compression === "zlib" && { compress }) },
    user: input.userName,
    password: input.password,
    privateKey: input.privateKeyBytes ? await bytesOf(input.privateKeyBytes, "privateKeyBytes") : undefined,
    passphrase: input.passPhrase,
    hostKeys: hostKey && [hostKey.fingerprint],
    hostKeyType: hostKey?.type,
    timeoutMs: Math.max(input.connectionTimeout ?? 0, 0) * 1000,
    idleMs: Math.max(input.sessionTimeout ?? 0, 0) * 60_000,
  };
}

/** `sftp://user:password@host/folder?hostKey=SHA256:…&privateKeyFile=…`. With a key, the password is its passphrase. */
export async function accountBehind(alias: string, caller: Frame): Promise<SessionOptions> {
  const subject = `the URL of the alias "${alias}"`;
  const { host, port, user, password, path, options } = parseServerUrl(
    aliasUrl(caller, "sftp", alias),
    subject,
    {
      sftp: 22,
    },
  );
  if (!user) throw serviceError(`${subject} names no user`);
  const keyFile = options.get("privateKeyFile");
  const privateKey = await (keyFile ? readFile(keyFile) : undefined)?.catch((error: unknown) => {
    throw remoteFailure(`the private key of the alias "${alias}"`, error);
  });
  // A query reads the + of a fingerprint as a space.
  const hostKeys = options.getAll("hostKey").map((key) => key.replaceAll(" ", "+"));
  return {
    alias,
    host,
    port,
    user,
    ...(privateKey ? { privateKey, passphrase: password } : { password }),
    hostKeys: hostKeys.includes("any") ? undefined : hostKeys,
    folder: path.length > 1 ? path : undefined,
  };
}
