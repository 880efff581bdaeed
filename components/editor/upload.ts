import { limits } from "@/lib/helpers/limits";
import { sizeOf } from "@/lib/helpers/text";
import { send } from "../forms/send";

export type Upload = { address: string; name: string } | { problem: string };

/** Stores an image on the server. It never throws. */
export async function upload(file: File): Promise<Upload> {
  if (file.size > limits.imageBytes) {
    return { problem: `${file.name}: An image can be at most ${sizeOf(limits.imageBytes)}.` };
  }
  const body = new FormData();
  body.set("image", file);
  const sent = await send("/api/images", body);
  return "outcome" in sent
    ? { address: sent.outcome.location, name: file.name }
    : { problem: `${file.name}: ${sent.failure.error}` };
}
