// Turns what the worker reports into the errors that calls reject with.

import type { Problem } from "../shared/events";
import type { Refusal } from "../shared/protocol";

export function problemError({ code, message, reason }: Omit<Problem, "fatal">): Error {
  return Object.assign(new Error(message), { code }, reason && { reason });
}

export function refusalError({ name, message, code, reason }: Refusal): Error {
  if (code) return problemError({ code, message, reason });
  if (name === "TypeError") return new TypeError(message);
  return name === "RangeError" ? new RangeError(message) : new Error(message);
}
