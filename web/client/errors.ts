// Turns what the worker reports into the errors that calls reject with.

import type { Problem } from "../shared/events";
import type { Refusal } from "../shared/protocol";

export function problemError({ code, message }: Omit<Problem, "fatal">): Error {
  return Object.assign(new Error(message), { code });
}

export function refusalError({ name, message, code }: Refusal): Error {
  if (code) return problemError({ code, message });
  if (name === "TypeError") return new TypeError(message);
  return name === "RangeError" ? new RangeError(message) : new Error(message);
}
