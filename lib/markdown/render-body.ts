import { oncePerProcess } from "../helpers/once-per-process";
import { threadedRenderer } from "./renderer";
import type { Body, Render, RenderOptions } from "./types";

// Next.js bundles this file for each route, and they all share one pair of threads.
const shared = oncePerProcess("renderer", () => ({ render: threadedRenderer() }));

/** Replaces the renderer that `renderBody` uses. */
export function renderBodiesWith(render: Render): void {
  shared.render = render;
}

/** A post's body as HTML that is safe to show. */
export function renderBody(post: Body, options?: RenderOptions): Promise<string> {
  return shared.render(post, options);
}
