import { Editor, EditorState } from "draft-js";
import "draft-js/dist/Draft.css";
import { useState } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

export default function mount(parent) {
  let current;
  function Field() {
    const [state, setState] = useState(() => EditorState.createEmpty());
    current = state;
    return <Editor editorState={state} onChange={setState} />;
  }
  flushSync(() => createRoot(parent).render(<Field />));
  return () => current.getCurrentContent().getPlainText();
}
