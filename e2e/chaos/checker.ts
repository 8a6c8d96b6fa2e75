// Judges a chaos run from plain facts. It imports nothing, so it cannot share a mistake with the product.

/** A job that the server has said it has. */
export interface Accepted {
  /** The client's own name for it, which the flow writes in its row. */
  readonly job: string;
  readonly tid: string;
  readonly heuristic?: boolean;
  /** The name of the job before it in its chain. */
  readonly follows?: string;
}

/** What some reply said of a job. `run` is the row that the service reported to have written. */
export interface Sighting {
  readonly job: string;
  readonly tid: string;
  readonly status: string;
  readonly run?: number;
}

export interface FinalState extends Sighting {
  readonly reason?: string;
  readonly lastError?: string;
  readonly audit: readonly { readonly event: string; readonly attempt: number }[];
}

/** One run of the flow. Ids grow with time. */
export interface Row {
  readonly id: number;
  readonly job: string;
  readonly attempt: number;
}

export interface Evidence {
  readonly accepted: readonly Accepted[];
  readonly sightings: readonly Sighting[];
  readonly finals: readonly FinalState[];
  readonly rows: readonly Row[];
}

export const RULES = {
  lost: "no accepted job is lost",
  outcomes: "one outcome for each transaction",
  order: "chains run in order",
  repeats: "a repeat only after an interruption in the audit trail",
  heuristic: "no repeat in heuristic mode",
} as const;

export interface Violation {
  readonly rule: keyof typeof RULES;
  readonly job: string;
  readonly detail: string;
}

interface Case extends Accepted {
  readonly final: FinalState;
  readonly sightings: readonly Sighting[];
  readonly rows: readonly Row[];
  readonly predecessor?: FinalState;
}

const CHECKS: Readonly<Record<Violation["rule"], (facts: Case) => string | undefined>> = {
  lost({ final, rows, heuristic }) {
    if (final.status === "DONE") {
      return rows.some(({ id }) => id === final.run) ? undefined : "it is DONE, but without a row of its own";
    }
    const isDeclared =
      heuristic && final.reason === "heuristic" && attemptsWith("interrupted", final).length > 0;
    return isDeclared
      ? undefined
      : `it is ${final.status} (${final.reason ?? final.lastError ?? "no error"})`;
  },

  outcomes({ tid, final, sightings, rows }) {
    const told = new Set([...sightings, final].map((one) => `${one.tid} ${one.status} ${one.run}`));
    if (told.size > 1 || final.tid !== tid) return `its client was told ${[...told].join(", and ")}`;
    const events = final.audit.map(({ event }) => event);
    const end = events.findIndex((event) => event === "done" || event === "failed");
    if (end >= 0 && end < events.length - 1) return `its audit trail goes on past its outcome: ${events}`;
    const winner = rows.find(({ id }) => id === final.run)?.attempt;
    const latest = attemptsWith("started", final).at(-1);
    return winner === undefined || winner === latest
      ? undefined
      : `attempt ${winner} has overruled attempt ${latest}`;
  },

  order({ follows, predecessor, rows }) {
    if (follows === undefined) return undefined;
    const early = rows.find(({ id }) => predecessor?.run === undefined || id < predecessor.run);
    return early && `it wrote row ${early.id} before ${follows} had run`;
  },

  repeats({ final, rows }) {
    if (new Set(rows.map(({ attempt }) => attempt)).size < rows.length) return "one attempt has run twice";
    const interrupted = attemptsWith("interrupted", final);
    const extra = rows.find(({ id, attempt }) => id !== final.run && !interrupted.includes(attempt));
    return extra && `attempt ${extra.attempt} ran, was not interrupted, and is not the outcome`;
  },

  heuristic: ({ heuristic, rows }) =>
    heuristic && rows.length > 1 ? `it ran ${rows.length} times` : undefined,
};

export function check(evidence: Evidence): Violation[] {
  const finals = new Map(evidence.finals.map((final) => [final.job, final]));
  const sightings = Map.groupBy(evidence.sightings, ({ job }) => job);
  const rows = Map.groupBy(evidence.rows, ({ job }) => job);
  return evidence.accepted.flatMap((accepted): Violation[] => {
    const { job, follows = "" } = accepted;
    const final = finals.get(job);
    if (!final) return [{ rule: "lost", job, detail: "the server does not know it" }];
    const facts = {
      ...accepted,
      final,
      sightings: sightings.get(job) ?? [],
      rows: rows.get(job) ?? [],
      predecessor: finals.get(follows),
    };
    return (Object.keys(CHECKS) as Violation["rule"][]).flatMap((rule) => {
      const detail = CHECKS[rule](facts);
      return detail === undefined ? [] : [{ rule, job, detail }];
    });
  });
}

function attemptsWith(wanted: string, { audit }: FinalState): number[] {
  return audit.filter(({ event }) => event === wanted).map(({ attempt }) => attempt);
}
