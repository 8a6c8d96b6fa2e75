import { type Client, SearchReference, SearchResponse } from "ldapts";

/**
 * Active Directory sends a page without entries when a search takes long. ldapts would take it for the last,
 * and has no option against that, so each page gets a reference to nothing, which counts as content.
 */
export function readPastEmptyPages(client: Client): void {
  const inner = client as unknown as { _send(request: unknown): Promise<unknown> };
  const send = inner._send.bind(client);
  inner._send = async (request) => {
    const response = await send(request);
    if (response instanceof SearchResponse)
      response.searchReferences.push(new SearchReference({ messageId: 0 }));
    return response;
  };
}
