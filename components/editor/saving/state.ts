import type { EditedPost, PostFields } from "@/lib/posts/edited-post";
import type { SendFailure } from "../../forms/send";
import type { StoredText } from "./unsaved-text";

/** A way to save by hand: what it adds to the form, and what to say once it has worked. */
export interface Move {
  readonly label: string;
  readonly field: readonly [name: string, value: string];
  readonly done: string;
}

export interface EditorState {
  /** Whether scripts have taken over from the plain form. */
  readonly isLive: boolean;
  /** The post as the server last described it. */
  readonly post: EditedPost | undefined;
  readonly fields: PostFields;
  /** How saving is going, such as "Saving…" or "Published". */
  readonly progress: string;
  /** Whether `progress` answers a button. Autosaves are not announced to a screen reader. */
  readonly isAnswer: boolean;
  /** Why the last request failed, and the move that it was for, if any. */
  readonly failure?: SendFailure & { readonly move?: Move };
  /** What is wrong with each field that the server would not take. */
  readonly problems: Readonly<Record<string, string>>;
  readonly notice?: { readonly text: string; readonly undo?: () => void };
  /** Unsaved text that other tabs have left in this browser. */
  readonly leftovers: readonly StoredText[];
}
