import { useCallback, useLayoutEffect, useState, useSyncExternalStore } from "react";
import { attempt } from "./attempt";

export interface Pane {
  readonly isShown: boolean;
  /** Whether the screen has room for it beside the text. If not, it covers the text. */
  readonly isBeside: boolean;
  /** The author's choice. Until there is one, the style sheet decides by the same width. */
  readonly choice: boolean | undefined;
  show(isShown: boolean): void;
  toggle(): void;
}

/** A part of the editor that starts out shown on a screen of at least `width`, unless it was hidden there. */
export function usePane(name: string, width: string): Pane {
  const query = `(min-width: ${width})`;
  const subscribe = useCallback(
    (onChange: () => void) => {
      const media = matchMedia(query);
      media.addEventListener("change", onChange);
      return () => media.removeEventListener("change", onChange);
    },
    [query],
  );
  const isBeside = useSyncExternalStore(
    subscribe,
    () => matchMedia(query).matches,
    () => false,
  );
  const [choice, show] = useState<boolean>();
  const isShown = choice ?? isBeside;
  const key = `editor ${name} hidden`;

  useLayoutEffect(() => {
    if (attempt(() => localStorage.getItem(key)) === "true") show(false);
  }, [key]);

  function toggle(): void {
    if (isBeside) attempt(() => localStorage.setItem(key, String(isShown)));
    show(!isShown);
  }

  return { isShown, isBeside, choice, show, toggle };
}
