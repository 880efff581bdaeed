import { TAG } from "@/lib/writing/name-kinds";
import { renameAction } from "../../../_server/name-actions";

export const POST = renameAction(TAG);
