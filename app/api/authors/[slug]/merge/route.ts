import { AUTHOR } from "@/lib/writing/name-kinds";
import { mergeAction } from "../../../../_server/name-actions";

export const POST = mergeAction(AUTHOR);
