import { createEmptyHistoryState, registerHistory } from "@lexical/history";
import { registerRichText } from "@lexical/rich-text";
import { $createParagraphNode, $getRoot, createEditor } from "lexical";

export default function mount(parent) {
  const editor = createEditor({ onError: reportError });
  parent.contentEditable = "true";
  editor.setRootElement(parent);
  registerRichText(editor);
  registerHistory(editor, createEmptyHistoryState(), 300);
  editor.update(() => $getRoot().append($createParagraphNode()), { discrete: true });
  return () =>
    editor.getEditorState().read(() => $getRoot().getTextContent().replaceAll("\n\n", "\n"));
}
