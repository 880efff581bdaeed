import { type ResponsiveImage, responsiveImages } from "./responsive";

/** A cover's `<img>` attributes. Only a stored image has more than its address. */
export type CoverImage = Pick<ResponsiveImage, "src"> & Partial<ResponsiveImage>;

/** The covers of those of `posts` that have one, by the post's id. */
export async function coversFor(
  posts: readonly { id: number; cover: string | null }[],
): Promise<Map<number, CoverImage>> {
  const stored = await responsiveImages(posts.flatMap(({ cover }) => cover ?? []));
  return new Map(
    posts.flatMap(({ id, cover }) => (cover ? [[id, stored.get(cover) ?? { src: cover }]] : [])),
  );
}
