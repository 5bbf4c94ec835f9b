import tinymce from "tinymce";
import "tinymce/icons/default";
import "tinymce/models/dom";
import "tinymce/skins/ui/oxide/skin.css";
import "tinymce/themes/silver";

export default async function mount(parent, signal) {
  const target = parent.appendChild(document.createElement("textarea"));
  const plain = { skin: false, content_css: false, menubar: false, toolbar: false };
  const [editor] = await tinymce.init({ target, license_key: "gpl", height: 200, ...plain });
  signal.onabort = () => editor.remove();
  return () => editor.getContent({ format: "text" }).replaceAll("\n\n", "\n");
}
