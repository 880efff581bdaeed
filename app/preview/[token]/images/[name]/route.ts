import { onPrimary } from "@/db/connection";
import { notFound } from "@/lib/http/failure";
import { Image } from "@/lib/models/image";
import { imageResponse } from "../../../../_server/image";
import { route } from "../../../../_server/route";

export const GET = route<"token" | "name">(({ params: { token, name }, request }) =>
  onPrimary(async () => {
    if (!(await Image.sharedAs(token).exists({ name }))) notFound();
    return imageResponse(name, request, "private, no-store");
  }),
);
