import { sql } from "drizzle-orm";
import { images } from "../../db/schema";
import { limits } from "../helpers/limits";
import { sizeOf } from "../helpers/text";
import { invalidFields } from "../helpers/validation";
import { imageNamesIn } from "../images";
import { Image } from "../models/image";
import type { FullPost } from "../models/post";
import { PostImage } from "../models/post-image";

/** Records which stored images a post shows. */
export async function linkImages({
  id,
  body,
  cover,
}: Pick<FullPost, "id" | "body" | "cover">): Promise<void> {
  const size = sql<number>`octet_length(${images.content})`;
  const named = sql`${images.name} = any(${sql.param(imageNamesIn(`${cover ?? ""} ${body}`))})`;
  const shown = await Image.where(named).select("name", { size });
  if (shown.reduce((total, image) => total + image.size, 0) > limits.imageBytesPerPost) {
    const most = sizeOf(limits.imageBytesPerPost);
    throw invalidFields({ body: `A post's images can add up to at most ${most}.` });
  }
  const links = PostImage.where({ postId: id });
  await links.deleteAll();
  for (const { name } of shown) await links.create({ imageName: name });
}
