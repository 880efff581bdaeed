import { AUTHOR } from "@/lib/tags-and-authors/kinds";
import { renameAction } from "../../../_server/tags-and-authors/actions";

export const POST = renameAction(AUTHOR);
