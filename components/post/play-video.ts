import type { MouseEvent } from "react";

/** Swaps a video's link for its player. Until then, the video's site has heard nothing of the reader. */
export function playClickedVideo(event: MouseEvent): void {
  const link = (event.target as Element).closest<HTMLElement>("a[data-player]");
  const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
  if (!link || opensElsewhere) return;
  event.preventDefault();
  const player = Object.assign(document.createElement("iframe"), {
    src: link.dataset.player,
    title: link.dataset.title,
    className: "video",
    allow: "autoplay; encrypted-media; fullscreen; picture-in-picture",
  });
  link.replaceWith(player);
  player.focus();
}
