import { editor } from "monaco-editor/editor/editor.api.js";

export default function mount(parent, signal) {
  const view = editor.create(parent, { minimap: { enabled: false } });
  signal.onabort = () => view.dispose();
  return () => view.getValue();
}
