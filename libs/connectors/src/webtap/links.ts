import { mappedOrigin } from "@millrace/contracts";

export interface LinkSettings {
  readonly prefix: string;
  /** Whether a URL comes through WebTap. Any other is left to lead straight to its site. */
  isMapped(url: URL): boolean;
  readonly mapImages: boolean;
  readonly mapJavascript: boolean;
}

const CSS_URL = /(url\(\s*|@import\s*(?=["']))(?:"([^"\n]*)"|'([^'\n]*)'|([^\s"'()]+))/gi;
const IMAGE_FILE = /\.(?:png|jpe?g|gif|svg|webp|avif|bmp|ico)(?:[?#]|$)/i;
const QUOTED_ORIGIN = /(?<=["'`])(?:https?:)?\/\/[\w.-]+(?::\d+)?(?=[/?#"'`])/gi;
/** Only where a script plainly uses it as a URL: `"/"` is also a separator, and the end of a path. */
const QUOTED_ROOT =
  /((?:\b(?:location|href|src|action|url)\s{0,9}[=:]|\b(?:fetch|import|location\.(?:assign|replace)|open)\s{0,9}\((?:\s{0,9}["'][A-Za-z]{3,7}["']\s{0,9},)?)\s{0,9}["'`])\/(?!\/)/g;

/** Maps the URLs that one page, style sheet or script refers to. */
export class Links {
  readonly #base: URL;
  readonly #settings: LinkSettings;

  constructor(base: URL, settings: LinkSettings) {
    this.#base = base;
    this.#settings = settings;
  }

  /** For a page that names its own base. */
  from(base: string): Links {
    return new Links(URL.parse(base, this.#base.href) ?? this.#base, this.#settings);
  }

  url(reference: string, isImage = false): string {
    const written = reference.trim();
    if (/^javascript:/i.test(written)) return this.script(reference);
    const url = URL.parse(written, this.#base.href);
    if (!url || written.startsWith("#") || !/^https?:$/.test(url.protocol)) return reference;
    const { prefix, isMapped, mapImages } = this.#settings;
    const origin = isMapped(url) && (mapImages || !isImage) ? mappedOrigin(prefix, url) : url.origin;
    // The query stays as it was written, for the browser to encode in the page's charset.
    return origin + url.pathname + (/^[^?#]*(\?.*)/s.exec(written)?.[1] ?? url.search + url.hash);
  }

  srcset(candidates: string): string {
    return candidates.replace(
      /([^\s,]\S*?)(,+\s|,*$|\s[^,]*)/g,
      (_, url, rest) => this.url(url, true) + rest,
    );
  }

  /** `5; url=/next` */
  refresh(content: string): string {
    const [, delay, written] = /^(\s*[\d.]+)\s*[;,\s]\s*(?:url\s*=\s*)?(\S.*)$/is.exec(content) ?? [];
    return written ? `${delay}; url=${this.url(written.replace(/^(["'])(.*)\1\s*$/s, "$2"))}` : content;
  }

  style(css: string): string {
    return css.replace(CSS_URL, (whole, start: string, double?: string, single?: string, bare?: string) => {
      const written = double ?? single ?? bare ?? "";
      const mapped = this.url(written, IMAGE_FILE.test(written));
      const quote = single === undefined ? '"' : "'";
      return mapped === written ? whole : start + quote + mapped + quote;
    });
  }

  /** Only the start of a URL changes, so what a script appends to it still fits. */
  script(code: string): string {
    const { prefix, isMapped, mapJavascript } = this.#settings;
    if (!mapJavascript) return code;
    const originOf = (written: string): string | undefined => {
      const url = URL.parse(written, this.#base.href);
      return url && isMapped(url) ? mappedOrigin(prefix, url) : undefined;
    };
    return code
      .replace(QUOTED_ROOT, (_, start: string) => `${start}${originOf("/") ?? this.#base.origin}/`)
      .replace(QUOTED_ORIGIN, (written) => originOf(written) ?? written);
  }
}
