const references: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

function escaper(special: RegExp, table = references): (text: string) => string {
  const every = new RegExp(special, "g");
  const reference = (character: string): string => table[character] as string;
  return (text) => (special.test(text) ? text.replace(every, reference) : text);
}

/** Safe as HTML content, and between either kind of quote. */
export const escapeHtml = escaper(/[&<>"']/);

/** Safe as XML content, and between either kind of quote. */
export const escapeXml = escaper(/[&<>"']/, { ...references, "'": "&apos;" });

/** Element content that a parser reads back unchanged. */
export const escapeXmlText = escaper(/[&<>\r]/);

/** A value between double quotes that a parser reads back unchanged. */
export const escapeXmlAttribute = escaper(/[&<>"\t\n\r]/);
