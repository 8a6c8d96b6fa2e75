import { readFileSync } from "node:fs";
import { join } from "node:path";
import { basicLogin } from "../../support/server.ts";

export const fixtures = join(import.meta.dirname, "../fixtures");

export interface Workload {
  readonly path: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
  readonly reply: string;
}

const fixture = (name: string): string => readFileSync(join(fixtures, name), "utf8");

export const orders: Workload = {
  path: "/invoke/bench.orders/acknowledge",
  headers: { "Content-Type": "text/xml", Authorization: basicLogin() },
  body: fixture("order.xml"),
  reply: fixture("ack.xml"),
};

/** The fixture with its 20 lines repeated. */
export function ordersOfSize(lines: number): Workload {
  const times = lines / 20;
  const repeated = (xml: string, tag: string): string =>
    xml.replace(new RegExp(`<${tag}>.*</${tag}>`), (all) => all.repeat(times));
  const total = `<total>${(1162.5 * times).toFixed(1)}`;
  return {
    ...orders,
    body: repeated(orders.body, "Item"),
    reply: repeated(orders.reply, "line").replace("<total>1162.5", total),
  };
}

const ZONES = [
  { country: "DE", zone: "HOME", rate: 40 },
  { country: "FR", zone: "NEAR", rate: 90 },
  { country: "JP", zone: "FAR", rate: 250 },
];
const parcels = [1, 2, 3, 4, 5, 6, 7].flatMap((kilos) => ZONES.map((zone) => ({ kilos, ...zone })));

export const shipping: Workload = {
  path: "/invoke/bench.shipping/manifest",
  headers: { "Content-Type": "application/json", Accept: "text/html", Authorization: basicLogin() },
  body: JSON.stringify({
    carrier: "Barge",
    parcels: parcels.map(({ kilos, country }, id) => ({
      id,
      kilos,
      to: { name: `Oven & Co ${id}`, country },
    })),
  }),
  reply: `<h1>Barge</h1>${parcels
    .map(
      ({ kilos, zone, rate }, id) =>
        `<p>${zone}-${`${id}`.padStart(8, "0")} Oven &amp; Co ${id} ${kilos * rate}</p>`,
    )
    .join("")}<b>${parcels.reduce((sum, { kilos, rate }) => sum + kilos * rate, 0)}</b>`,
};

/** Replies may differ in their XML declaration and in white space between elements. */
export function requireReply(workload: Workload, reply: string, who: string): void {
  const essence = (text: string): string =>
    text
      .replace(/<\?xml.*?\?>/, "")
      .replace(/>\s+</g, "><")
      .trim();
  if (essence(reply) !== essence(workload.reply)) throw new Error(`${who} answered wrongly:\n${reply}`);
}

export async function send({ path, headers, body }: Workload, url: string): Promise<string> {
  return (await fetch(url + path, { method: "POST", headers, body })).text();
}
