import { oncePerProcess } from "../helpers/once-per-process";
import { withResponsiveImages } from "../images/in-html";
import { threadedRenderer } from "../markdown/renderer";
import type { Body, Render, RenderOptions } from "../markdown/types";

// Next.js bundles this file for each route, and they all share one pair of threads.
const shared = oncePerProcess("renderer", () => ({ render: threadedRenderer() }));

/** Replaces the renderer that `renderBody` uses. */
export function renderBodiesWith(render: Render): void {
  shared.render = render;
}

/** A post's body as HTML that is safe to show. Only its images' sizes come from the database. */
export async function renderBody(post: Body, options?: RenderOptions): Promise<string> {
  return withResponsiveImages(await shared.render(post, options));
}
