import { problemError } from "@millrace/core";

/** Parses a URL that may hold a password, which is why the error does not quote it. */
export function parseServerUrl(text: string, what: string, example: string): URL {
  const url = URL.parse(text);
  if (url) return url;
  throw problemError("BAD_INPUT", `the URL of ${what} cannot be read`, {
    hint: `it looks like ${example}, with special characters in the password percent-encoded`,
  });
}

/** Undoes percent-encoding in a URL's user or password. A stray `%` stands for itself. */
export function decodeCredential(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
