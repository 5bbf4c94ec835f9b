// Long candidates mostly repeat the first one. The bar hides what they repeat, so that the
// difference stands out: beside 我们明天去哪里吃饭, the second candidate is …去那里….

/** A candidate of at most this many characters, such as an idiom, is shown whole. */
const SHORT = 6;
/** An ellipsis takes the room of a character, so hiding fewer than this saves too little. */
const SHORTEST_CUT = 2;

export interface Piece {
  text: string;
  hidden: boolean;
}

/** A Latin word counts as one character, because half of it would be hard to read. */
function split(text: string): string[] {
  return text.match(/[!-~]+|./gsu) ?? [];
}

/** Marks each character of `text` that stands in the same place in `first`. */
function agreement(text: string[], first: string[]): boolean[] {
  if (text.length === first.length) return text.map((each, at) => each === first[at]);
  let head = 0;
  while (head < text.length && text[head] === first[head]) head++;
  let tail = 0;
  while (head + tail < text.length && text.at(-1 - tail) === first.at(-1 - tail)) tail++;
  // One character always counts as different, to show where the two part.
  const differing = Math.min(head, text.length - 1);
  return text.map((_, at) => at !== differing && (at < head || at >= text.length - tail));
}

/** Cuts `text` into pieces to show and to hide. One character stays on each side of a difference. */
export function shorten(text: string, first: string): Piece[] {
  if ([...text].length <= SHORT || text === first) return [{ text, hidden: false }];
  const characters = split(text);
  const agrees = agreement(characters, split(first));
  const marks = characters
    .map((_, at) => ([at - 1, at, at + 1].some((near) => agrees[near] === false) ? "s" : "h"))
    .join("")
    .replace(/h+/g, (run) => (run.length < SHORTEST_CUT ? "s".repeat(run.length) : run));
  return [...marks.matchAll(/s+|h+/g)].map(({ 0: run, index }) => ({
    text: characters.slice(index, index + run.length).join(""),
    hidden: run.startsWith("h"),
  }));
}
