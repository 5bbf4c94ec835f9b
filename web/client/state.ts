// Reads a state as the engine sends it. pyime/bridge/wire.py writes the row.
import type { State } from "./types";

/** A row has no names, because every key has one and Python is slow to write them. */
export type StateRow = [
  /** The argument of "resume", which brings a new worker to this state. */
  shown: unknown[],
  candidates: [text: string, comment: string, learned: boolean][],
  commit: string,
  preedit: string,
  cursor: number,
  marks: State["marks"],
  keys: string,
  unfinished: string,
  consumed: boolean,
  highlighted: number,
  page: number,
  hasNextPage: boolean,
  digitsPick: boolean,
  english: boolean,
  replaces: string,
  switched: [option: string, value: unknown][],
];

export function stateOf(row: StateRow): State {
  const [, candidates, commit, preedit, cursor, marks, keys, unfinished, ...rest] = row;
  const [consumed, highlighted, page, hasNextPage, digitsPick, english, replaces, switched] = rest;
  return {
    commit,
    preedit,
    candidates: candidates.map(([text, comment, learned]) => ({ text, comment, learned })),
    consumed,
    cursor,
    marks,
    keys,
    unfinished,
    highlighted,
    page,
    hasNextPage,
    digitsPick,
    english,
    replaces,
    switched: Object.fromEntries(switched),
  };
}
