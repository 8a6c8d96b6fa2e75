export function hasWildcard(text: string): boolean {
  return /[*?]/.test(text);
}

/** Whether a name fits a pattern of `*` and `?`. It never backtracks past the latest `*`, so no pattern is slow. */
export function fitsWildcard(pattern: string, name: string): boolean {
  const [wanted, letters] = [[...pattern], [...name]];
  let [position, afterStar, resumeAt] = [0, -1, 0];
  for (let index = 0; index < letters.length; ) {
    if (wanted[position] === "*") [afterStar, resumeAt] = [++position, index];
    else if (wanted[position] === "?" || wanted[position] === letters[index])
      [position, index] = [position + 1, index + 1];
    else if (afterStar >= 0) [position, index] = [afterStar, ++resumeAt];
    else return false;
  }
  return wanted.slice(position).every((letter) => letter === "*");
}
