import { eventually } from "@millrace/testing";
import { afterAll, describe, expect, test } from "vitest";
import { cancelledOn, failureOf, startConnectors } from "./support/harness.ts";
import { droppingServer, hangingServer, refusingServer } from "./support/sockets.ts";

const host = "127.0.0.1";
const letter = { from: "shop@example.com", to: "ann@example.com", mailhost: host };
const url = (port) => ({ url: `http://${host}:${port}/` });
const ftp = (port) => ({ serverhost: host, serverport: `${port}`, command: "ls" });
const ssh = (port) => ({ serverHost: host, serverPort: `${port}`, userName: "ann", password: "pw" });
const mail = (transportLayerSecurity) => (port) => ({
  ...letter,
  mailhostPort: `${port}`,
  secure: { transportLayerSecurity },
});

const worker = startConnectors();
const impatient = startConnectors({
  MILLRACE_CONNECT_TIMEOUT_SECONDS: "0.1",
  MILLRACE_REMOTE_TIMEOUT_SECONDS: "0.1",
});
const confined = startConnectors({ MILLRACE_EGRESS: "none" });
afterAll(() => Promise.all([worker, impatient, confined].map((one) => one[Symbol.asyncDispose]())));

describe.each([
  ["pub.client:http", "", url],
  ["pub.client:http", "over TLS", (port) => ({ url: `https://${host}:${port}/` })],
  ["pub.web:loadDocument", "", url],
  ["pub.xml:loadXMLNode", "", url],
  ["pub.ldap:connect", "", (port) => ({ ldapUrl: `ldap://${host}:${port}` })],
  ["pub.ldap:connect", "over TLS", (port) => ({ ldapUrl: `ldaps://${host}:${port}` })],
  ["pub.ldap:connect", "with StartTLS", (port) => ({ ldapUrl: `ldap://${host}:${port}?starttls=true` })],
  ["pub.client:ftp", "", ftp],
  ["pub.client.ftp:login", "", ftp],
  ["pub.client.sftp:login", "", (port) => ({ sftpConfigurationParameters: ssh(port) })],
  ["pub.client.sftp.admin:getHostKey", "", ssh],
  ["pub.client:smtp", "", mail("none")],
  ["pub.client:smtp", "over TLS", mail("implicit")],
])("%s %s", (service, _, inputFor) => {
  test.each([
    ["refuses", refusingServer, worker, /ECONNREFUSED/],
    ["hangs", hangingServer, impatient, /timed out after 100 ms/],
    ["drops the connection", droppingServer, worker, /closed|lost|disconnected|hang up|ECONNRESET|EPIPE/i],
  ])("fails as transient when the server %s", async (_, start, caller, words) => {
    await using server = await start();
    const { message, retryable } = await failureOf(caller.invoke(service, inputFor(server.port)));
    expect({ message, retryable }).toEqual({ message: expect.stringMatching(words), retryable: true });
    expect(message).toContain(`${host}:${server.port}`);
    await eventually(() => expect(server.open()).toBe(0));
  });

  test("closes its connection when it is cancelled", async () => {
    await using server = await hangingServer();
    const cancellation = cancelledOn(server.contacted);
    const problem = await failureOf(worker.invoke(service, inputFor(server.port), { cancellation }));
    expect(problem.code).toBe("CANCELLED");
    await eventually(() => expect(server.open()).toBe(0));
  });

  test("is under the egress rule", async () => {
    await using server = await hangingServer();
    expect(await failureOf(confined.invoke(service, inputFor(server.port)))).toMatchObject({
      message: expect.stringContaining("MILLRACE_EGRESS"),
      retryable: false,
    });
    expect(server.connections()).toBe(0);
  });
});
