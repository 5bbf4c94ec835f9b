// Controlled inputs of real frameworks. Each mounts in `parent` and returns a reader of its state.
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
