import { decodeHTML } from "entities";
import type { BodyFormat } from "../../db/schema";
import { excerptOf } from "./excerpt";

type Described = { description: string | null; format: BodyFormat };

/** The author's own description, or else the start of the body. */
export function summaryOf(post: Described & ({ opening: string } | { body: string })): string {
  const opening = "opening" in post ? post.opening : post.body;
  return post.description ?? excerptOf({ opening, format: post.format });
}

/** The address of the first image in a rendered body, where every attribute has double quotes. */
export function firstImageIn(html: string): string | undefined {
  const [, source] = /<img(?: [\w-]+(?:="[^"]*")?)*? src="(?!data:)([^"]+)"/.exec(html) ?? [];
  return source && decodeHTML(source);
}
