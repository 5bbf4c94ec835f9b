import { attach, createSession, type State } from "pyime";

const field = document.querySelector("textarea");
if (field) await attach(field, { pageSize: 7 });

const state: State = await (await createSession()).press("w");
document.title = state.candidates[0]?.text ?? "";

// @ts-expect-error Fails to compile if the types have decayed to `any`.
state.noSuchField;
