import type { Gloss, KeyLabels, State } from "../../client/types";
import type { Messages } from "./messages";

/** All that the bar or the keyboard needs to draw itself. */
export interface Scene {
  field: HTMLElement;
  state: State;
  messages: Messages;
  layout: KeyLabels;
  /** Whether the composition is drawn at the caret where it fits. */
  inline: boolean;
  /** The meanings of the highlighted candidate's words, if they are turned on. */
  glosses: readonly Gloss[] | undefined;
  /** While keys wait for a download: how much has arrived, from 0 to 1, and the keys that wait. */
  loading: { progress: number; typed: string } | undefined;
}
