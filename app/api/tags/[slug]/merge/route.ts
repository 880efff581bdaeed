import { TAG } from "@/lib/writing/name-kinds";
import { mergeAction } from "../../../../_server/name-actions";

export const POST = mergeAction(TAG);
