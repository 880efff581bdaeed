import { TAG } from "@/lib/tags-and-authors/kinds";
import { mergeAction } from "../../../../_server/tags-and-authors/actions";

export const POST = mergeAction(TAG);
