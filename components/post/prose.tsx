"use client";

import { type ReactNode, useMemo } from "react";
import { playClickedVideo } from "./play-video";

/** A post's body. `html` must come from `renderBody`. */
export function Prose({ html }: { html: string }): ReactNode {
  // A new object would make React write the HTML again, which stops a video that is playing.
  const content = useMemo(() => ({ __html: html }), [html]);
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions lint/a11y/useKeyWithClickEvents: The clicks are those of links, which Enter makes too.
    // biome-ignore lint/security/noDangerouslySetInnerHtml: `renderBody` has sanitised it.
    <div className="prose" onClick={playClickedVideo} dangerouslySetInnerHTML={content} />
  );
}
