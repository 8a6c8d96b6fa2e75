import { createRequire } from "node:module";
import type * as ToughCookie from "tough-cookie";

const require = createRequire(import.meta.url);

/** Cookies by the rules of a browser. It costs nothing until a server sets one. */
export class CookieJar {
  #jar: ToughCookie.CookieJar | undefined;

  /** The value of the Cookie header; empty when there is none to send. */
  headerFor(url: URL): string {
    return this.#jar?.getCookieStringSync(url.href) ?? "";
  }

  store(url: URL, setCookie: string): void {
    this.#jar ??= new (require("tough-cookie") as typeof ToughCookie).CookieJar();
    this.#jar.setCookieSync(setCookie, url.href, { ignoreError: true });
  }
}
