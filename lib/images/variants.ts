import { database, onPrimary } from "../../db/connection";
import { imageVariants } from "../../db/schema";
import type { Content } from "../http/ranges";
import { Image } from "../models/image";
import { ImageVariant } from "../models/image-variant";
import { RecordNotFoundError } from "../scopes";
import { contentInMemory, sizeIn, storedContent } from "./content";
import { dimensionsOf } from "./dimensions";
import { encodeVariant } from "./encode";
import { decoding } from "./queue";
import { remember } from "./remember";
import { type Width, widthsFor } from "./widths";

/** The `width` under which the copy for an image's plain address is stored. */
const PLAIN = 0;

type OnDatabase = typeof onPrimary;

export interface Variant {
  readonly mediaType: string;
  readonly content: Content;
}

/**
 * What a reader gets of the stored image `name`, at a listed width or else at its plain address. It is
 * made at the first request, and stored. The caller must have checked who may see the image.
 */
export async function variantOf(name: string, asked?: Width): Promise<Variant> {
  const width = asked && (await distinctWidth(name, asked));
  const variant =
    (await stored(name, width)) ??
    (await decoding.run(`${name} ${width}`, () => make(name, width)));
  if (variant.content.size === 0) throw new RecordNotFoundError();
  return variant;
}

/** Nothing is enlarged, so all the widths past an image's own share one copy. */
async function distinctWidth(name: string, asked: Width): Promise<Width | undefined> {
  const image = (await dimensionsOf([name])).get(name);
  if (!image) return asked;
  return image.isResizable ? widthsFor(image).findLast((width) => width <= asked) : undefined;
}

/** @param on Chooses the database that the copy is read from. */
async function stored(
  imageName: string,
  width: number = PLAIN,
  on: OnDatabase = (read) => read(),
): Promise<Variant | null> {
  const copy = ImageVariant.where({ imageName, width });
  const row = await on(() =>
    copy
      .select("mediaType")
      .select({ size: sizeIn(imageVariants.content) })
      .first(),
  );
  if (!row) return null;
  const { mediaType, size } = row;
  const content = storedContent(
    { id: idOf(imageName, width, size), size },
    imageVariants.content,
    (part) => on(() => copy.select({ part }).first()),
  );
  return { mediaType, content };
}

async function make(name: string, width?: Width): Promise<Variant> {
  // A replica may not have it yet, or another server may have made it while this job waited.
  const made = await stored(name, width, onPrimary).catch(() => null);
  if (made) return made;

  const [original] = await Image.where({ name }).pluck("content");
  if (!original) throw new RecordNotFoundError();
  const { mediaType, content } = await encodeVariant({ name, content: original }, width);
  const row = { imageName: name, width: width ?? PLAIN, mediaType, content };
  await remember(name, () => database().insert(imageVariants).values(row).onConflictDoNothing());
  return { mediaType, content: contentInMemory(idOf(name, row.width, content.length), content) };
}

/** The size tells a copy from one that another release of the encoder made. */
function idOf(name: string, width: number, size: number): string {
  return `${name}-${width}-${size}`;
}
