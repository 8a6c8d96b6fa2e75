import { Rights } from "@millrace/access";
import { expect, test } from "vitest";

const user = (name, ...groups) => ({ name, groups, enabled: true, directory: false });
const rights = new Rights({
  users: [
    user("Administrator", "Administrators"),
    user("dev", "Developers"),
    user("acme", "Partners"),
    user("late", "Partners", "Suspended"),
    user("plain"),
  ],
  acls: [
    { name: "Ordering", allow: ["Partners"], deny: ["Suspended"] },
    { name: "Open", allow: ["Everybody"], deny: ["Partners"] },
  ],
  assignments: [
    { subject: "shop", acl: "Internal" },
    { subject: "shop.orders", acl: "Ordering" },
    { subject: "shop.orders:ping", acl: "Anonymous" },
  ],
});

test.each([
  { acl: "Anonymous", admits: ["Default", "Administrator", "dev", "acme", "late", "plain"] },
  { acl: "Default", admits: ["Administrator", "dev", "acme", "late", "plain"] },
  { acl: "Internal", admits: ["Administrator", "dev"] },
  { acl: "Administrators", admits: ["Administrator"] },
  { acl: "Ordering", admits: ["acme"] },
  { acl: "Open", admits: ["Administrator", "dev", "plain"] },
  { acl: "NeverDefined", admits: [] },
])("the $acl ACL admits $admits", ({ acl, admits }) => {
  const everyone = ["Default", "Administrator", "dev", "acme", "late", "plain"];
  expect(everyone.filter((name) => rights.allows({ user: name }, acl))).toEqual(admits);
});

test("groups from the login count with the stored ones, also against a user", () => {
  expect(rights.allows({ user: "visitor", groups: ["Partners"] }, "Ordering")).toBe(true);
  expect(rights.allows({ user: "acme", groups: ["Suspended"] }, "Ordering")).toBe(false);
});

test.each([
  { service: "shop.orders:ping", acl: "Anonymous" },
  { service: "shop.orders:submit", acl: "Ordering" },
  { service: "shop.orders.eu.vat:rate.v2", acl: "Ordering" },
  { service: "shop.ordersOld:submit", acl: "Internal" },
  { service: "shop:orders", acl: "Internal" },
  { service: "shopping:list", acl: undefined },
  { service: ".:", acl: undefined },
])("$service is assigned $acl", ({ service, acl }) => expect(rights.assignedAcl(service)).toBe(acl));
