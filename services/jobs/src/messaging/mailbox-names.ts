import type { Consumer } from "@millrace/contracts";

/** Tells consumers on every replica to look. The payload is the mailbox. */
export const MAIL_SUBJECT = "millrace.jobs.mail";

export function mailboxOf({ destination: { kind, name }, subscription }: Consumer): string {
  return JSON.stringify(kind === "topic" ? [kind, name, subscription] : [kind, name]);
}

/** Where the documents and topic messages of a suspended trigger wait. */
export function mailboxOfTrigger(name: string): string {
  return JSON.stringify(["trigger", name]);
}
