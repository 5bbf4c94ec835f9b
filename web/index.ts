export { createSession } from "./client/session";
export type {
  Candidate,
  Problem,
  Progress,
  Session,
  SessionOptions,
  State,
} from "./client/types";
