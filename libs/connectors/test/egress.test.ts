import { expect, test } from "vitest";
import { EgressRule } from "../src/index.ts";

// The rule is a pure function: nothing here opens a socket.
test.each([
  ["", "shop.example", "203.0.113.7", 443, true],
  ["", "localhost", "127.0.0.1", 80, true],
  ["", "169.254.10.1", "169.254.10.1", 80, false],
  ["", "innocent.example", "169.254.10.1", 80, false],
  ["", "innocent.example", "::ffff:169.254.10.1", 80, false],
  ["", "innocent.example", "::ffff:a9fe:a01", 80, false],
  ["", "innocent.example", "64:ff9b::a9fe:a01", 80, false],
  ["", "[fe80::1]", "fe80::1%eth0", 80, false],
  ["none", "localhost", "127.0.0.1", 80, false],
  ["shop.example", "SHOP.example.", "203.0.113.7", 443, true],
  ["shop.example", "shop.example.other.example", "203.0.113.7", 443, false],
  ["shop.example", "shop.example", "169.254.10.1", 80, false],
  ["*", "shop.example", "169.254.10.1", 80, false],
  ["169.254.10.1", "169.254.10.1", "169.254.10.1", 80, true],
  ["*.shop.example", "eu.api.shop.example", "203.0.113.7", 443, true],
  ["*.shop.example", "workshop.example", "203.0.113.7", 443, false],
  ["shop.example:443", "shop.example", "203.0.113.7", 443, true],
  ["shop.example:443", "shop.example", "203.0.113.7", 22, false],
  ["10.0.0.0/8", "erp.internal", "10.1.2.3", 80, true],
  ["10.0.0.0/8", "erp.internal", "11.1.2.3", 80, false],
  ["a.example [2001:db8::1]:80", "[2001:db8::1]", "2001:db8:0:0:0:0:0:1", 80, true],
  ["2001:db8::/32", "v6.example", "2001:db8::5", 80, true],
  ["bücher.example", "xn--bcher-kva.example", "203.0.113.7", 80, true],
])("with %j, %s at %s port %d is allowed: %s", (list, host, address, port, want) => {
  expect(new EgressRule([list]).allows({ host, port }, address)).toBe(want);
});

test("a name that no address could save is not even looked up", () => {
  expect(new EgressRule(["shop.example"]).mayAllow({ host: "secret.other.example" })).toBe(false);
  expect(new EgressRule(["10.0.0.0/8"]).mayAllow({ host: "erp.internal" })).toBe(true);
});

test.each([["https://shop.example"], ["10.0.0.0/40"], ["shop.*"], ["none shop.example"]])(
  "the entry %s is refused at start",
  (entry) => expect(() => new EgressRule([entry])).toThrow("MILLRACE_EGRESS"),
);
