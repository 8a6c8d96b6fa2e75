import {
  DAY,
  epochDayOf,
  firstWeekStart,
  HOUR,
  MINUTE,
  type WeekRules,
  weekdayOnOrAfter,
} from "./calendar.ts";

/** What a text said, by pattern letter. As in java.util.Calendar, of fields that disagree the latest counts. */
export class ParsedFields {
  readonly values = new Map<string, number>();

  /** Letters that name the same field are kept under one of them. */
  set(letter: string, value: number): void {
    if (letter === "L") this.set("M", value);
    else if (letter === "u") this.set("E", value === 7 ? 0 : value);
    else if (letter === "k") this.set("H", value === 24 ? 0 : value);
    else if (letter === "h") this.set("K", value === 12 ? 0 : value);
    else {
      this.values.delete(letter);
      this.values.set(letter, value);
    }
  }

  /** Milliseconds since 1970 on the wall clock. Values out of range roll over. */
  wallTime(rules: WeekRules): number {
    const hours =
      this.#latest("K", "a") > this.#latest("H") || !this.values.has("H")
        ? this.#get("K") + 12 * this.#get("a")
        : this.#get("H");
    return (
      this.#epochDay(rules) * DAY +
      hours * HOUR +
      this.#get("m") * MINUTE +
      this.#get("s") * 1000 +
      this.#get("S")
    );
  }

  #epochDay(rules: WeekRules): number {
    const year = this.#get("G", 1) === 1 ? this.#get("y", 1970) : 1 - this.#get("y", 1970);
    const month = this.#get("M", 1);
    const weekday = this.#get("E", rules.firstDay);
    const inWeek = (first: number, week: number): number =>
      weekdayOnOrAfter(firstWeekStart(first, rules), weekday) + 7 * (week - 1);
    if (this.#latest("Y") > this.#latest("y"))
      return inWeek(epochDayOf(this.#get("Y"), 1, 1), this.#get("w", 1));
    switch (this.#decidingLetter()) {
      case "D":
        return epochDayOf(year, 1, 1) + this.#get("D") - 1;
      case "w":
        return inWeek(epochDayOf(year, 1, 1), this.#get("w"));
      case "W":
        return inWeek(epochDayOf(year, month, 1), this.#get("W"));
      case "F":
        return weekdayOnOrAfter(epochDayOf(year, month, 1), weekday) + 7 * (this.#get("F", 1) - 1);
      default:
        return epochDayOf(year, month, this.#get("d", 1));
    }
  }

  /** A week counts against a day only together with a weekday. */
  #decidingLetter(): string {
    const rank = (letter: string): number =>
      "dD".includes(letter) ? this.#latest(letter) : this.#latest(letter, "E");
    const present = [...this.values.keys()].filter((letter) => "dDwWF".includes(letter)).reverse();
    return present.sort((a, b) => rank(b) - rank(a))[0] ?? (this.values.has("E") ? "F" : "d");
  }

  #get(letter: string, fallback = 0): number {
    return this.values.get(letter) ?? fallback;
  }

  /** When the last of these letters was set, or -1 unless all were. */
  #latest(...letters: string[]): number {
    const order = [...this.values.keys()];
    const positions = letters.map((letter) => order.indexOf(letter));
    return positions.includes(-1) ? -1 : Math.max(...positions);
  }
}
