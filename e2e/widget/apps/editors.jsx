// Real frameworks and editors. Each mounts in `parent` and returns a reader of its own state.
import { EditorView as CodeMirror, minimalSetup } from "codemirror";
import { baseKeymap } from "prosemirror-commands";
import { history, undo } from "prosemirror-history";
import { keymap } from "prosemirror-keymap";
import { schema } from "prosemirror-schema-basic";
import { EditorState } from "prosemirror-state";
import { EditorView as ProseMirror } from "prosemirror-view";
import { useState } from "react";
import { createRoot } from "react-dom/client";
import { createApp, ref } from "vue/dist/vue.esm-browser.prod.js";

export function react(parent) {
  let current;
  function Field() {
    const [value, setValue] = useState("");
    current = value;
    return <input value={value} onChange={(event) => setValue(event.target.value)} />;
  }
  createRoot(parent).render(<Field />);
  return () => current;
}

export function vue(parent) {
  const text = ref("");
  createApp({ setup: () => ({ text }), template: '<input v-model="text">' }).mount(parent);
  return () => text.value;
}

export function codemirror(parent) {
  const view = new CodeMirror({ parent, extensions: [minimalSetup] });
  return () => view.state.doc.toString();
}

export function prosemirror(parent) {
  const plugins = [history(), keymap({ ...baseKeymap, "Mod-z": undo })];
  const state = EditorState.create({ schema, plugins });
  const view = new ProseMirror(parent, { state, attributes: { style: "white-space: pre-wrap" } });
  return () => view.state.doc.textBetween(0, view.state.doc.content.size, "\n");
}
