import { serviceError } from "@millrace/flow";
import { quoted } from "../java/exceptions.ts";

/** Keeps users' text from adding a header of its own, in HTTP and in MIME. */
export function checkHeader(name: string, value: string): void {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw serviceError(`${quoted(name)} is not a header name`);
  if (/[^\t -~\u0080-\uffff]/.test(value)) {
    throw serviceError(`the header ${name} has a line break or a control character in its value`);
  }
}
