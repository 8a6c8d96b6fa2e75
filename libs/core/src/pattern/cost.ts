/**
 * An upper bound on the paths that a backtracking matcher can try on n characters:
 * factor × C(n + degree, degree) × baseⁿ.
 */
export interface Cost {
  /** From alternatives and short repetitions. */
  readonly factor: number;
  /** How many open-ended repetitions share the text. */
  readonly degree: number;
  /** Above 1 when a repetition holds a choice. */
  readonly base: number;
}

export const ONE_PATH: Cost = { factor: 1, degree: 0, base: 1 };
export const ANY_LENGTH: Cost = { factor: 1, degree: 1, base: 1 };

/** Some tens of milliseconds, at the very worst. */
const AFFORDABLE_STEPS = 1e8;
const SHORT_REPETITION = 16;

export function inSequence(first: Cost, second: Cost): Cost {
  return {
    factor: first.factor * second.factor,
    degree: first.degree + second.degree,
    base: first.base * second.base,
  };
}

export function eitherOf(first: Cost, second: Cost): Cost {
  return {
    factor: first.factor + second.factor,
    degree: Math.max(first.degree, second.degree),
    base: Math.max(first.base, second.base),
  };
}

export function repeated({ factor, degree, base }: Cost, min: number, max: number): Cost {
  if (max <= SHORT_REPETITION) {
    return { factor: factor ** max * (max - min + 1), degree: degree * max, base: base ** max };
  }
  // The compulsory rounds may all match nothing, so the length of the text does not bound them.
  const choices = factor * (degree + 1);
  return { factor: (min + 1) * choices ** (min + 1), degree: degree + 1, base: base * choices };
}

/** The longest text on which a pattern of this cost and size is sure to be quick, or -1. */
export function safeLength({ factor, degree, base }: Cost, size: number): number {
  const steps = (length: number): number => {
    let paths = factor * base ** length;
    for (let k = 1; k <= degree && paths <= AFFORDABLE_STEPS; k++) paths *= (length + k) / k;
    return paths * size;
  };
  let safe = -1;
  for (let step = 2 ** 26; step >= 1; step /= 2) if (steps(safe + step) <= AFFORDABLE_STEPS) safe += step;
  return safe;
}
