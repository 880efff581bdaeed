import type { PostFields } from "./edited-post";

// The editor loads this in the browser, so it imports nothing but a type.

export const BLANK_FIELDS: PostFields = {
  title: "",
  slug: "",
  author: "",
  tags: "",
  body: "",
  description: "",
  cover: "",
  kind: "post",
  publishedAt: "",
};
