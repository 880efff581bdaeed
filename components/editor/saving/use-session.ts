import { type RefObject, useEffect, useLayoutEffect, useState, useSyncExternalStore } from "react";
import type { EditedPost, PostFields } from "@/lib/posts/edited-post";
import { readFields } from "./fields";
import { EditingSession } from "./session";
import { type EditorState, problemsOf } from "./state";
import { browserAround } from "./surroundings";

/** What each part of the editor is given. */
export interface Editing {
  session: EditingSession;
  state: ShownState;
}

/** The state with what is wrong with each field. */
export interface ShownState extends EditorState {
  readonly problems: Readonly<Record<string, string>>;
}

/** Ties a session to its form, and to the comings and goings of the page. */
export function useSession(
  form: RefObject<HTMLFormElement | null>,
  post: EditedPost | undefined,
  blank: PostFields,
  serverTime: number,
): Editing {
  const [session] = useState(
    () => new EditingSession(post, blank, browserAround(form, serverTime)),
  );
  const state = useSyncExternalStore(session.subscribe, session.getState, session.getState);

  useLayoutEffect(() => {
    if (form.current) session.start(readFields(form.current));
  }, [form, session]);

  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const saveNow = (): void => {
      // Timers stand still in a hidden page.
      session.followClock();
      session.keepCopy();
      // No timer fires in a page that is unloading. A save from there would race the reloaded page.
      setTimeout(() => session.autosave());
    };
    const warnOfLoss = (event: Event): void => {
      if (!session.keepCopy() || session.getState().uploads > 0) event.preventDefault();
    };
    // Another tab may discard this one's copy, believing it abandoned.
    const renewCopy = ({ newValue }: StorageEvent): void => {
      if (newValue === null) session.keepCopy();
    };
    document.addEventListener("visibilitychange", saveNow, options);
    addEventListener("online", saveNow, options);
    addEventListener("beforeunload", warnOfLoss, options);
    addEventListener("storage", renewCopy, options);
    return () => listening.abort();
  }, [session]);

  return { session, state: { ...state, problems: problemsOf(state) } };
}
