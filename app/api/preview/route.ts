import { validated } from "@/lib/helpers/validation";
import { postRecordSchema } from "@/lib/models/post-record";
import { renderBody } from "@/lib/posts/render-body";
import { WRITE_PATH } from "@/lib/urls/paths";
import { authorAction } from "../../_server/action";

const previewForm = postRecordSchema.pick({ body: true, format: true });

export const POST = authorAction(async ({ fields }) => ({
  location: WRITE_PATH,
  html: await renderBody(validated(previewForm, Object.fromEntries(fields))),
}));
