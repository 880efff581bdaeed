import type { Blog } from "./blog";

/** The post whose content is being turned into HTML. */
export interface BodyContext {
  readonly blog: Blog;
  readonly postId: string;
  readonly place: string;
  /** Its footnotes, as the JSON in its meta. */
  readonly footnotes: string | undefined;
  note(message: string, what: string): void;
  /** Says that a part of it was not for everybody. */
  hide(reason: string): void;
}
