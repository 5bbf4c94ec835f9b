// The text area and its toolbar.
import { byId, keepFocus } from "./elements";
import { say, type Text } from "./language";
import { load, save, watch } from "./stored";

const FLASH_MS = 2000;
const NOT_SAVED: Text = ["The draft cannot be saved", "无法保存草稿"];

export const editor = byId<HTMLTextAreaElement>("editor");
let standing: Text | undefined;
let flashed: Text | undefined;
let flashTimer: ReturnType<typeof setTimeout> | undefined;
let draftSaved = true;

export function drawEditor(): void {
  const count = [...editor.value.replace(/\s/g, "")].length;
  const status = flashed ?? (draftSaved ? standing : NOT_SAVED);
  editor.ariaLabel = say(["Your text", "正文"]);
  byId("count").textContent = count
    ? say([`${count} character${count === 1 ? "" : "s"}`, `${count} 字`])
    : "";
  const message = status ? say(status) : "";
  if (byId("status").textContent !== message) byId("status").textContent = message;
}

/** Sets the line that stays in the toolbar. */
export function showStatus(status: Text | undefined): void {
  standing = status;
  drawEditor();
}

/** Shows a line in the toolbar for a moment. */
export function flash(status: Text): void {
  flashed = status;
  clearTimeout(flashTimer);
  flashTimer = setTimeout(() => {
    flashed = undefined;
    drawEditor();
  }, FLASH_MS);
  drawEditor();
}

async function copy(): Promise<void> {
  if (editor.value === "") return flash(["Nothing to copy", "没有可复制的内容"]);
  try {
    await navigator.clipboard.writeText(editor.value);
  } catch {
    // Pages on plain HTTP have no clipboard interface.
    editor.select();
    if (!document.execCommand("copy")) return flash(["Could not copy", "复制失败"]);
  }
  flash(["Copied", "已复制"]);
}

function clear(): void {
  if (editor.value === "") return;
  editor.focus();
  editor.select();
  // Unlike setting the value, this can be undone.
  document.execCommand("delete");
}

function restoreDraft(): void {
  const draft = load("draft");
  if (typeof draft === "string") editor.value = draft;
  drawEditor();
}

export function startEditor({ keepsDraft = true } = {}): void {
  if (keepsDraft) {
    restoreDraft();
    // Otherwise a tab left open would overwrite the draft with its old text.
    watch("draft", restoreDraft);
  }
  editor.addEventListener("input", () => {
    draftSaved = !keepsDraft || save("draft", editor.value);
    drawEditor();
  });
  for (const [id, action] of Object.entries({ copy, clear })) {
    keepFocus(byId(id));
    byId(id).addEventListener("click", action);
  }
}
