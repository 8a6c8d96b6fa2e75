export type DialectName = "classic" | "modern";

/** Every place where the 3.0 guide (classic) and later servers (modern) disagree. */
export interface Dialect {
  readonly name: DialectName;
  /** Runs of a REPEAT on top of its count. */
  readonly repeatExtraRuns: 0 | 1;
  /** What a failing child does to a REPEAT on SUCCESS. */
  readonly repeatChildFailure: "ends the loop" | "fails";
  /** A BRANCH whose switch is absent, with no `$null` or `$default` child. */
  readonly absentSwitch: "fails" | "falls through";
  readonly absentLoopInput: "fails" | "no passes";
  readonly scalarLoopInput: "fails" | "one pass";
  /** Whether a MAP directly under exit-on SUCCESS counts as the success. */
  readonly mapEndsSequence: boolean;
  /** When a query or form field also arrives as `nameList`. */
  readonly fieldLists: "always" | "when repeated";
  /** Which part of a text that is too long padLeft keeps. */
  readonly padLeftKeeps: "start" | "end";
  /** Whether `body` of pub.client:http is the content itself, or a record that holds it as `bytes` or `stream`. */
  readonly httpBody: "content" | "record";
}

export const dialects: Readonly<Record<DialectName, Dialect>> = {
  classic: {
    name: "classic",
    repeatExtraRuns: 0,
    repeatChildFailure: "ends the loop",
    absentSwitch: "fails",
    absentLoopInput: "fails",
    scalarLoopInput: "fails",
    mapEndsSequence: true,
    fieldLists: "always",
    padLeftKeeps: "start",
    httpBody: "content",
  },
  modern: {
    name: "modern",
    repeatExtraRuns: 1,
    repeatChildFailure: "fails",
    absentSwitch: "falls through",
    absentLoopInput: "no passes",
    scalarLoopInput: "one pass",
    mapEndsSequence: false,
    fieldLists: "when repeated",
    padLeftKeeps: "end",
    httpBody: "record",
  },
};
