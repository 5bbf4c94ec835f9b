export { type AnnotateOptions, type Annotation, annotate } from "./client/annotate";
export type {
  Dictionary,
  ImportEntry,
  ImportOptions,
  ImportReport,
  Phrase,
  Word,
} from "./client/dictionary";
export { type RubyOptions, toRuby } from "./client/ruby";
export { createSession } from "./client/session";
export type {
  Candidate,
  DoublePinyinTable,
  Problem,
  Progress,
  Session,
  SessionOptions,
  State,
} from "./client/types";
export { attach, type Ime, type ImeEventMap } from "./widget/attach";
export type { AttachOptions } from "./widget/attach-options";
