const MAX_LENGTH = 2000;
/**
 * The text is cut after one of these marks. Those of the first string change no word or reading,
 * and those of the second seldom do.
 */
const STOPS = ["\n。！？", "，；、 "];

function cut(piece: string): string {
  for (const stops of STOPS) {
    const last = Math.max(...[...stops].map((stop) => piece.lastIndexOf(stop)));
    if (last > MAX_LENGTH / 2) return piece.slice(0, last + 1);
  }
  return piece.replace(/[\ud800-\udbff]$/, "");
}

/** Cuts a text into short pieces that join back to it. There is always at least one. */
export function piecesOf(text: string): string[] {
  const pieces = [];
  let start = 0;
  while (text.length - start > MAX_LENGTH) {
    const piece = cut(text.slice(start, start + MAX_LENGTH));
    pieces.push(piece);
    start += piece.length;
  }
  return [...pieces, text.slice(start)];
}
