import { eventually } from "@millrace/testing";
import type { TestServer } from "./server.ts";

type Server = Pick<TestServer, "fetch">;

/** Calls on a server that has e2e/packages/Delivery. Replies are JSON of no declared shape. */
export function deliveryOn(server: Server) {
  const post = (path: string, body: object = {}, headers: Record<string, string> = {}) =>
    server.fetch(path, {
      method: "POST",
      body: JSON.stringify(body),
      headers: { "content-type": "application/json", ...headers },
    });
  const invoke = (service: string, input: object = {}) => json(post(`/invoke/${service}`, input));
  const entries = async (diary: string): Promise<string[]> =>
    (await invoke("delivery:note", { diary })).entries;
  return {
    post,
    invoke,
    entries,
    start: async (terms: object = {}): Promise<string> => (await json(post("/tx", terms))).tid,
    async submit(service: string, input: object = {}, tid?: string): Promise<string> {
      const path = `${tid ? `/tx/${tid}` : ""}/invoke/${service}`;
      return (await json(post(path, input, { prefer: "respond-async" }))).tid;
    },
    status: (tid: string) => json(server.fetch(`/tx/${tid}`)),
    outcome: (tid: string) => json(server.fetch(`/tx/${tid}?wait=45`)),
    job: (tid: string) => json(server.fetch(`/admin/jobs/${tid}`)),
    /** Waits until a diary has so many entries. */
    awaitEntries: (diary: string, count: number): Promise<string[]> =>
      eventually(async () => {
        const written = await entries(diary);
        return written.length >= count && written;
      }),
  };
}

// biome-ignore lint/suspicious/noExplicitAny: a test looks into a reply as a client without types would
export async function json(answer: Response | Promise<Response>): Promise<any> {
  const response = await answer;
  if (response.ok) return response.json();
  throw new Error(`${response.url}: ${response.status} ${await response.text()}`);
}
