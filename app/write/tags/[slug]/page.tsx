import { TAG } from "@/lib/writing/name-kinds";
import { nameEditPage } from "../../../_server/name-pages";

export default nameEditPage(TAG);
