import { baseKeymap } from "prosemirror-commands";
import { history, undo } from "prosemirror-history";
import { keymap } from "prosemirror-keymap";
import { schema } from "prosemirror-schema-basic";
import { EditorState } from "prosemirror-state";
import { EditorView } from "prosemirror-view";
import "prosemirror-view/style/prosemirror.css";

export default function mount(parent) {
  const plugins = [history(), keymap({ ...baseKeymap, "Mod-z": undo })];
  const view = new EditorView(parent, { state: EditorState.create({ schema, plugins }) });
  return () => view.state.doc.textBetween(0, view.state.doc.content.size, "\n");
}
