import { limitExceeded } from "@millrace/core";
import { escapeHtml } from "@millrace/documents";
import { DataRecord, List, textOf, type Value } from "@millrace/values";

const STYLE = `:root { color-scheme: light dark; font: 15px/1.4 system-ui, sans-serif }
table { border-collapse: collapse }
th, td { border: 1px solid #8886; padding: .25em .6em; text-align: left; vertical-align: top; white-space: pre-wrap }
th { background: #8881 }`;

/** What a browser gets from a service without a template: names and values in two columns. */
export function formatHtmlTable(pipeline: DataRecord, title: string, maxNesting: number): string {
  const cell = (value: Value, depth: number): string => {
    if (value === null) return "<i>null</i>";
    if (!(value instanceof DataRecord || value instanceof List)) return escapeHtml(textOf(value));
    if (depth > maxNesting) throw limitExceeded("nesting", maxNesting);
    const entries =
      value instanceof List ? value.items.map((item, index) => [`${index}`, item] as const) : [...value];
    const rows = entries.map(
      ([name, item]) => `<tr><th>${escapeHtml(name)}</th><td>${cell(item, depth + 1)}</td></tr>`,
    );
    return `<table>${rows.join("")}</table>`;
  };
  return [
    "<!doctype html>",
    `<html><head><meta charset="utf-8"><title>${escapeHtml(title)}</title><style>${STYLE}</style></head>`,
    `<body>${cell(pipeline, 0)}</body></html>\n`,
  ].join("\n");
}
