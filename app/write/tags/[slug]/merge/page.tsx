import { TAG } from "@/lib/tags-and-authors/kinds";
import { mergeConfirmationPage } from "../../../../_server/tags-and-authors/edit-pages";

export default mergeConfirmationPage(TAG);
