import { oncePerProcess } from "../helpers/once-per-process";
import type { Body, Render, RenderOptions } from "./types";

// Worker threads start from source files, which Next.js's bundles cannot find. So the server
// creates the renderer, and registers it here.
const registered = oncePerProcess<{ render?: Render }>("renderer", () => ({}));

export function renderBodiesWith(render: Render): void {
  registered.render = render;
}

/** A post's body as HTML that is safe to show. */
export function renderBody(post: Body, options?: RenderOptions): Promise<string> {
  if (!registered.render) throw new Error("Call renderBodiesWith before renderBody.");
  return registered.render(post, options);
}
