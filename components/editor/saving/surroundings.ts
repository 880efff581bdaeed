import { send } from "../../forms/send";
import type { Send } from "./requests";
import { forgetText, keepText, recallTexts } from "./unsaved-text";

/** All that a session needs from outside itself. */
export interface Surroundings {
  readonly send: Send;
  /** The server's time. */
  now(): number;
  /** Calls `work` later, and gives the function that cancels that. */
  after(milliseconds: number, work: () => void): () => void;
  readonly keepText: typeof keepText;
  readonly forgetText: typeof forgetText;
  readonly recallTexts: typeof recallTexts;
  /** Whether the date field holds something that is no date yet. The browser gives that as blank. */
  isDateUnfinished(): boolean;
  showAddress(path: string): void;
  leaveFor(path: string): void;
}

/** @param serverTime When the page was rendered. The reader's own clock may be wrong. */
export function browserAround(
  form: { readonly current: HTMLFormElement | null },
  serverTime: number,
): Surroundings {
  const offset = serverTime - Date.now();
  return {
    send,
    now: () => Date.now() + offset,
    after(milliseconds, work) {
      const timer = setTimeout(work, milliseconds);
      return () => clearTimeout(timer);
    },
    keepText,
    forgetText,
    recallTexts,
    isDateUnfinished: () =>
      form.current?.querySelector<HTMLInputElement>("[name=publishedAt]")?.validity.badInput ??
      false,
    showAddress: (path) => history.replaceState(null, "", path),
    leaveFor: (path) => location.assign(path),
  };
}
