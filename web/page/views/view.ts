// What every view under the editor is given. A view is a module that exports `show`.
import type { InternalIme } from "../../widget/attach";

export interface ViewContext {
  readonly ime: Promise<InternalIme>;
  readonly editor: HTMLTextAreaElement;
  /** Aborted when the view is closed, or is about to be drawn in another language. */
  readonly signal: AbortSignal;
}
