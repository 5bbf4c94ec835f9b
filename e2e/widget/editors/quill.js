import Quill from "quill";
import "quill/dist/quill.core.css";

export default function mount(parent) {
  const quill = new Quill(parent);
  return () => quill.getText().slice(0, -1);
}
