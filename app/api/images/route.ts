import { imagePath, namedImage } from "@/lib/images";
import { storeImage } from "@/lib/images/store";
import { authorAction } from "../../_server/action";

export const POST = authorAction(async ({ form }) => {
  const file = new Blob([form.get("image") ?? ""]);
  const image = await namedImage(Buffer.from(await file.arrayBuffer()));
  await storeImage(image);
  return { location: imagePath(image) };
});
