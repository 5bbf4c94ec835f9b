import { ClassicEditor } from "@ckeditor/ckeditor5-editor-classic";
import { Essentials } from "@ckeditor/ckeditor5-essentials";
import { Paragraph } from "@ckeditor/ckeditor5-paragraph";

export default async function mount(parent) {
  const attachTo = parent.appendChild(document.createElement("div"));
  const plugins = [Essentials, Paragraph];
  const editor = await ClassicEditor.create({ attachTo, licenseKey: "GPL", plugins });
  const textOf = (paragraph) => [...paragraph.getChildren()].map((text) => text.data).join("");
  return () => [...editor.model.document.getRoot().getChildren()].map(textOf).join("\n");
}
