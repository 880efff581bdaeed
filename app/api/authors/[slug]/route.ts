import { AUTHOR } from "@/lib/writing/name-kinds";
import { renameAction } from "../../../_server/name-actions";

export const POST = renameAction(AUTHOR);
