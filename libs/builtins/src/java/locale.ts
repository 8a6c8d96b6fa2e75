import { memoize } from "@millrace/core";

export const DEFAULT_LOCALE = "en-US";

/** The tag for a Java locale name such as `de_CH`. As in Java, an unknown locale is no error. */
export const languageTag = memoize((name) => {
  const [, language, country] = /^([a-z]{2,3})(?:[_-]([a-z]{2})(?![a-z])|$|[_-])/i.exec(name) ?? [];
  if (!language) return DEFAULT_LOCALE;
  return (
    Intl.DateTimeFormat.supportedLocalesOf(country ? `${language}-${country}` : language)[0] ?? DEFAULT_LOCALE
  );
});
