import { hash } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";

export interface SeenRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  /** One character for each byte. */
  readonly body: string;
}

export interface ShopSite extends Disposable {
  readonly url: string;
  readonly seen: SeenRequest[];
}

const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';
const BUYER = `Basic ${Buffer.from("buyer:rye").toString("base64")}`;

const md5 = (text: string): string => hash("md5", text);

const HOME = `<!DOCTYPE html><title>Shop</title>
<link rel=stylesheet href="/site.css"><h1>Shop</h1><img src="../logo.svg">
<A HREF="/account/">Account</A> <a href="/latin">Latin</a>
<form method=post action="/login"><input name=who><button>Log in</button></form>
<form action="/echo"><input name=q><button>Search</button></form>
<button onclick="location.href = '/echo?by=' + 'script'">Go</button>
<button onclick="fetch('/echo', { method: 'PUT', body: '{}', headers: { 'content-type': 'application/json' } })
  .then((answer) => answer.text()).then((text) => (document.querySelector('h1').textContent = text))">Fetch</button>`;

const LATIN = '<form method=post action="echo"><input name=q value="Rügen"><button>Grüßen</button></form>';

/** A small site with a login, redirects and a legacy code page. Any other path echoes its request. */
export async function startShopSite(): Promise<ShopSite> {
  const seen: SeenRequest[] = [];
  const server = createServer(async (request, response) => {
    const { method = "", url = "", headers } = request;
    const one = { method, url, headers, body: (await buffer(request)).toString("latin1") };
    seen.push(one);
    answer(one, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    seen,
    [Symbol.dispose]: () => server.close().closeAllConnections(),
  };
}

function answer({ method, url, headers, body }: SeenRequest, response: ServerResponse): unknown {
  const send = (type: string, content: string | Buffer, more = {}, status = 200): unknown =>
    response.writeHead(status, { "content-type": type, ...more }).end(content);
  const [path = "", query = ""] = url.split("?");
  const [challenge, login] =
    query === "digest"
      ? ['Digest realm="shop", nonce="1"', md5(`${md5("buyer:shop:rye")}:1:${md5(`${method}:${url}`)}`)]
      : ['Basic realm="shop"', BUYER];
  if (path.startsWith("/private") && !headers.authorization?.includes(login))
    return send("text/plain", "Who are you?", { "www-authenticate": challenge }, 401);
  switch (path) {
    case "/":
      return send("text/html", HOME);
    case "/site.css":
      return send("text/css", "@import url(/colors.css);");
    case "/colors.css":
      return send("text/css", gzipSync("h1 { color: rgb(1, 2, 3) }"), { "content-encoding": "gzip" });
    case "/logo.svg":
      return send("image/svg+xml", LOGO);
    case "/latin":
      return send("text/html; charset=ISO-8859-1", Buffer.from(LATIN, "latin1"));
    case "/login":
      return send("text/plain", "", { location: "/account/", "set-cookie": `${body}; Path=/` }, 303);
    case "/account/":
      return send("text/html", `<h1>${headers.cookie ?? "nobody"}</h1><a href="orders">Orders</a>`);
    case "/redirect":
      return send("text/plain", "", { location: decodeURIComponent(query) }, 302);
    default:
      return send("text/plain", `${method} ${url} ${body}`.trim());
  }
}
