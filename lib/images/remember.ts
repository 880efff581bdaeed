import { onPrimary } from "../../db/connection";
import { rootCause } from "../helpers/errors";

/**
 * Saves what a reader's request has worked out about an image. It can be worked out again, so the
 * reader gets it even if the primary is down, its disk is full, or the image has just been removed.
 */
export async function remember(name: string, write: () => Promise<unknown>): Promise<void> {
  await onPrimary(write).catch((error: unknown) => {
    console.error(`What was made of the image ${name} is not kept: ${rootCause(error).message}`);
  });
}
