import { TAG } from "@/lib/writing/name-kinds";
import { mergeQuestionPage } from "../../../../_server/name-pages";

export default mergeQuestionPage(TAG);
