import { database, onPrimary } from "../../db/connection";
import { imageVariants } from "../../db/schema";
import { Image } from "../models/image";
import { model, RecordNotFoundError } from "../scopes";
import { dimensionsOf } from "./dimensions";
import { encodeVariant, type ImageFile } from "./encode";
import { decoding } from "./queue";
import { remember } from "./remember";
import { type Width, widthsFor } from "./widths";

const ImageVariant = model(database, imageVariants).define();

/** The `width` under which the copy for an image's plain address is stored. */
const PLAIN = 0;

/**
 * What a reader gets of the stored image `name`, at a listed width or else at its plain address. It is
 * made at the first request, and stored. The caller must have checked who may see the image.
 */
export async function variantOf(name: string, asked?: Width): Promise<ImageFile> {
  const width = asked && (await distinctWidth(name, asked));
  const variant =
    (await stored(name, width)) ??
    (await decoding.run(`${name} ${width}`, () => make(name, width)));
  if (variant.content.length === 0) throw new RecordNotFoundError();
  return variant;
}

/** Nothing is enlarged, so all the widths past an image's own share one copy. */
async function distinctWidth(name: string, asked: Width): Promise<Width | undefined> {
  const image = (await dimensionsOf([name])).get(name);
  if (!image) return asked;
  return image.isResizable ? widthsFor(image).findLast((width) => width <= asked) : undefined;
}

function stored(imageName: string, width: number = PLAIN): Promise<ImageFile | null> {
  return ImageVariant.select("mediaType", "content").findBy({ imageName, width });
}

async function make(name: string, width?: Width): Promise<ImageFile> {
  // A replica may not have it yet, or another server may have made it while this job waited.
  const made = await onPrimary(() => stored(name, width)).catch(() => null);
  if (made) return made;

  const [content] = await Image.where({ name }).pluck("content");
  if (!content) throw new RecordNotFoundError();
  const variant = await encodeVariant({ name, content }, width);
  const row = { imageName: name, width: width ?? PLAIN, ...variant };
  await remember(name, () => database().insert(imageVariants).values(row).onConflictDoNothing());
  return variant;
}
