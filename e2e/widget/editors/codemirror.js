import { EditorView, minimalSetup } from "codemirror";

export default function mount(parent) {
  const view = new EditorView({ parent, extensions: [minimalSetup] });
  return () => view.state.doc.toString();
}
