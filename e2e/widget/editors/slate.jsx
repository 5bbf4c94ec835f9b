import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { createEditor, Node } from "slate";
import { withHistory } from "slate-history";
import { Editable, Slate, withReact } from "slate-react";

export default function mount(parent) {
  const editor = withReact(withHistory(createEditor()));
  const view = (
    <Slate editor={editor} initialValue={[{ children: [{ text: "" }] }]}>
      <Editable />
    </Slate>
  );
  flushSync(() => createRoot(parent).render(view));
  return () => editor.children.map(Node.string).join("\n");
}
