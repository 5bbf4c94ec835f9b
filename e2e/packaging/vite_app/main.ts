import { attach, createSession, type State } from "pyime";

const field = document.querySelector("textarea");
if (field) await attach(field, { pageSize: 7 });

const session = await createSession();
Object.assign(window, { fullModel: session.fullModel });
const state: State = await session.press("w");
document.title = state.candidates[0]?.text ?? "";

// @ts-expect-error Fails to compile if the types have decayed to `any`.
state.noSuchField;
