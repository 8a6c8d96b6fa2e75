import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import { listening, makeCertificate, tempFolder } from "@millrace/testing";
import ssh2 from "ssh2";

const env = { PATH: `${process.env.PATH}:/usr/sbin:/usr/lib/openssh` };

/** As inetd does: each connection gets a process, with the socket as its standard input and output. */
async function serving(folder, command, args) {
  const children = new Set();
  const server = createServer({ pauseOnConnect: true, noDelay: true }, (socket) => {
    const child = spawn(command, args, { env, stdio: [socket, socket, "ignore"] });
    children.add(child.on("exit", () => children.delete(child)));
    socket.destroy();
  });
  const listener = await listening(server);
  return {
    port: listener.port,
    sessions: () => children.size,
    async [Symbol.asyncDispose]() {
      for (const child of children) child.kill();
      await listener[Symbol.asyncDispose]();
      folder[Symbol.dispose]();
    },
  };
}

/** Debian's vsftpd, with FTPS on offer. Its one user is `anonymous`, with the password `secret`. */
export async function testFtp(...settings) {
  const folder = tempFolder({ passwords: "secret\n" });
  const { certFile, keyFile } = makeCertificate(folder.path, "DNS:ftp.test,IP:127.0.0.1");
  const switches = `run_as_launching_user anonymous_enable secure_email_list_enable write_enable anon_upload_enable
    anon_mkdir_write_enable anon_other_write_enable ascii_upload_enable ascii_download_enable ssl_enable
    allow_anon_ssl require_ssl_reuse strict_ssl_read_eof`;
  folder.write({
    "vsftpd.conf": [
      ...switches.split(/\s+/).map((name) => `${name}=YES`),
      "listen=NO",
      "seccomp_sandbox=NO",
      "anon_world_readable_only=NO",
      "delay_failed_login=0",
      `anon_root=${folder.path}`,
      `email_password_file=${join(folder.path, "passwords")}`,
      `rsa_cert_file=${certFile}`,
      `rsa_private_key_file=${keyFile}`,
      ...settings,
    ].join("\n"),
  });
  return { ...(await serving(folder, "vsftpd", [join(folder.path, "vsftpd.conf")])), certFile };
}

function makeKey(file, type, passphrase = "") {
  execFileSync("ssh-keygen", ["-q", "-t", type, "-N", passphrase, "-f", file]);
  const fingerprint = execFileSync("ssh-keygen", ["-l", "-f", file], { encoding: "utf8" }).split(" ")[1];
  return { file, passphrase, fingerprint, publicKey: readFileSync(`${file}.pub`) };
}

/** OpenSSH's server, which lets whoever runs the tests in with a key that is made for it. */
export async function testSftp() {
  const folder = tempFolder();
  const hostKeys = ["ed25519", "ecdsa"].map((type) => makeKey(join(folder.path, type), type));
  const userKey = makeKey(join(folder.path, "user"), "ecdsa");
  folder.write({
    sshd_config: [
      ...hostKeys.map(({ file }) => `HostKey ${file}`),
      `AuthorizedKeysFile ${userKey.file}.pub`,
      "AuthenticationMethods publickey",
      "StrictModes no",
      "Subsystem sftp internal-sftp",
      "ForceCommand internal-sftp",
    ].join("\n"),
  });
  // As root, sshd needs the empty folder that its service would have made.
  if (userInfo().uid === 0) mkdirSync("/run/sshd", { recursive: true });
  const server = await serving(folder, "/usr/sbin/sshd", [
    "-i",
    "-e",
    "-f",
    join(folder.path, "sshd_config"),
  ]);
  return { ...server, hostKeys, userKey, user: userInfo().username };
}

/** sshd checks passwords only against the system's accounts, so ssh2 stands before OpenSSH's sftp-server. */
export function passwordSftp(hostKeyFile, method, password) {
  const ssh = new ssh2.Server({ hostKeys: [readFileSync(hostKeyFile)] }, (client) => {
    client.on("error", () => {});
    client.on("authentication", (attempt) => {
      const judge = (given) => (given === password ? attempt.accept() : attempt.reject([method]));
      if (attempt.method !== method) attempt.reject([method]);
      else if (method === "password") judge(attempt.password);
      else attempt.prompt("Password: ", ([given]) => judge(given));
    });
    client.on("session", (accept) =>
      accept().on("subsystem", (open) => {
        const [channel, child] = [open(), spawn("sftp-server", { env })];
        channel.pipe(child.stdin);
        child.stdout.pipe(channel);
        client.on("close", () => child.kill());
      }),
    );
  });
  return listening(createServer((socket) => ssh.injectSocket(socket)));
}
