import { imagePath } from "@/lib/images";
import { uploadImage } from "@/lib/images/upload";
import { authorAction } from "../../_server/action";

export const POST = authorAction(async ({ form }) => {
  const file = new Blob([form.get("image") ?? ""]);
  return { location: imagePath(await uploadImage(Buffer.from(await file.arrayBuffer()))) };
});
