import { scryptSync } from "node:crypto";
import { hashPassword, StoredAccess, verifyPassword } from "@millrace/access";
import { silentLog } from "@millrace/core";
import { describe, expect, test } from "vitest";

/** Of the lowest cost, so that hundreds of logins are quick. */
function cheapHash(password) {
  const key = scryptSync(password, Buffer.from("salt", "base64url"), 32, { N: 2, r: 8, p: 1 });
  return `scrypt$2$8$1$salt$${key.toString("base64url")}`;
}

function rulesWith(changes = {}) {
  const acme = { name: "acme", groups: [], enabled: true, passwordHash: cheapHash("right"), ...changes };
  return { users: [acme], acls: [], assignments: [] };
}

function setUp(rules = rulesWith()) {
  const clock = { ms: 0 };
  const logged = [];
  const log = { ...silentLog, warn: (...line) => logged.push(line) };
  const access = new StoredAccess(rules, { log, now: () => clock.ms });
  async function attempt(password, address = "partner", user = "acme") {
    try {
      return (await access.authenticate({ user, password, address })).user;
    } catch (error) {
      return error.problem.code;
    }
  }
  async function guess(times, addressOf) {
    const outcomes = [];
    for (let n = 0; n < times; n++) outcomes.push(await attempt(`guess ${n}`, addressOf(n)));
    return countsOf(outcomes);
  }
  return { access, clock, logged, attempt, guess };
}

function countsOf(outcomes) {
  return Object.fromEntries(
    [...Map.groupBy(outcomes, String)].map(([outcome, all]) => [outcome, all.length]),
  );
}

test("a hash is salted, and matches its password however the accents were composed", async () => {
  const [one, other] = await Promise.all([hashPassword("caf\u00e9"), hashPassword("caf\u00e9")]);
  expect(one).not.toBe(other);
  const checks = [
    verifyPassword("cafe\u0301", one),
    verifyPassword("cafe", one),
    verifyPassword("", undefined),
  ];
  expect(await Promise.all(checks)).toEqual([true, false, false]);
});

test("only the first login waits for a hash, however many arrive together", async () => {
  const { access } = setUp();
  const login = { user: "acme", password: "right" };
  const first = Array.from({ length: 64 }, () => access.authenticate(login));
  expect(new Set(first).size).toBe(1);
  await first[0];
  expect(access.authenticate(login)).toEqual({ user: "acme" });
});

test.each([
  { change: "a new password", rules: rulesWith({ passwordHash: cheapHash("other") }) },
  { change: "disabling", rules: rulesWith({ enabled: false }) },
  { change: "removal", rules: rulesWith({ name: "somebody else" }) },
])("$change ends a remembered login and its sessions", async ({ rules }) => {
  const { access, attempt } = setUp();
  const stamp = access.credentialStamp("acme");
  expect(await attempt("right")).toBe("acme");
  access.update(rules);
  expect(await attempt("right")).toBe("UNAUTHENTICATED");
  expect(access.credentialStamp("acme")).not.toBe(stamp);
});

test("a login that is being checked when the password changes does not pass", async () => {
  const { access, attempt } = setUp();
  const inFlight = attempt("right");
  access.update(rulesWith({ passwordHash: cheapHash("other") }));
  expect(await inFlight).toBe("UNAUTHENTICATED");
});

test("the log of failed logins has no password, not even one typed as the name", async () => {
  const { attempt, logged } = setUp();
  await attempt("hunter2");
  await attempt("acme", "partner", "hunter2");
  expect(logged).toHaveLength(2);
  expect(JSON.stringify(logged)).not.toContain("hunter2");
});

describe("throttling", () => {
  test("a stranger gets ten tries, then learns nothing even from the right password", async () => {
    const { attempt, guess, clock } = setUp();
    await attempt("right");
    expect(await guess(30, () => "stranger")).toEqual({ UNAUTHENTICATED: 10, THROTTLED: 20 });
    expect(await attempt("right", "stranger")).toBe("THROTTLED");
    expect(await attempt("right", "elsewhere")).toBe("acme");
    clock.ms += 10_000;
    expect(await attempt("right", "stranger")).toBe("acme");
  });

  test("guesses sent all at once get no more tries", async () => {
    const { attempt } = setUp();
    const outcomes = await Promise.all(Array.from({ length: 30 }, (_, n) => attempt(`guess ${n}`)));
    expect(countsOf(outcomes)).toEqual({ UNAUTHENTICATED: 10, THROTTLED: 20 });
  });

  test("guesses from many addresses are limited, and never shut out a partner who has logged in", async () => {
    const { attempt, guess } = setUp();
    await attempt("right");
    expect(await guess(2000, (n) => `bot ${n}`)).toEqual({ UNAUTHENTICATED: 100, THROTTLED: 1900 });
    expect(await attempt("right")).toBe("acme");
  });

  test("one address cannot try a password on every user", async () => {
    const users = Array.from({ length: 120 }, (_, n) => rulesWith({ name: `user${n}` }).users[0]);
    const { attempt } = setUp({ ...rulesWith(), users });
    const outcomes = await Promise.all(users.map(({ name }) => attempt("Summer2026", "stranger", name)));
    expect(countsOf(outcomes)).toEqual({ UNAUTHENTICATED: 100, THROTTLED: 20 });
  });

  test("from the partner's own address it takes 500 failures, and guessing is still bounded", async () => {
    const { attempt, guess, clock } = setUp();
    await attempt("right");
    expect(await guess(499, () => "partner")).toEqual({ UNAUTHENTICATED: 10, THROTTLED: 489 });
    expect(await attempt("right")).toBe("acme");
    await attempt("one more guess");
    expect(await attempt("right")).toBe("THROTTLED");
    clock.ms += 1000;
    expect(await attempt("right")).toBe("acme");
  });
});
