import { oncePerProcess } from "../helpers/once-per-process";
import type { Body, Render, RenderOptions } from "./types";

// Threads start from source files, which Next.js's bundles cannot find. So the server lends them.
const lent = oncePerProcess<{ render?: Render }>("renderer", () => ({}));

export function renderBodiesWith(render: Render): void {
  lent.render = render;
}

/** A post's body as HTML that is safe to show. */
export function renderBody(post: Body, options?: RenderOptions): Promise<string> {
  if (!lent.render) throw new Error("Call renderBodiesWith before renderBody.");
  return lent.render(post, options);
}
