import sharp from "sharp";
import { Refusal } from "../helpers/errors";
import { limits } from "../helpers/limits";
import { countOf } from "../helpers/text";
import { type NamedImage, namedImage } from "./index";
import { inspectImage } from "./inspect";
import { decoding } from "./queue";
import { storeImage } from "./store";

/** Stores a new image. It asks more than an import does, which must take whatever was once stored. */
export async function uploadImage(content: Buffer): Promise<NamedImage> {
  const image = await namedImage(content);
  const { pixels, isAnimated } = (await inspectImage(content)) ?? refuseAsDamaged();
  if (pixels > limits.imagePixels) {
    const most = countOf(limits.imagePixels, "pixel");
    const has = `${pixels.toLocaleString("en")}${isAnimated ? " in all its frames" : ""}`;
    throw new Refusal("tooLarge", `An image can have at most ${most}, and this one has ${has}.`);
  }
  await decoding.run(`${image.name} upload`, () => decode(content, isAnimated));
  await storeImage(image);
  return image;
}

async function decode(content: Buffer, animated: boolean): Promise<void> {
  // Some cameras write files that draw a warning and look right.
  await sharp(content, { animated, failOn: "error" })
    .resize({ width: 64, height: 64, fit: "fill" })
    .raw()
    .toBuffer()
    .catch(refuseAsDamaged);
}

function refuseAsDamaged(): never {
  throw new Refusal("invalid", "The image cannot be read. Its file is damaged or incomplete.");
}
