import { AUTHOR } from "@/lib/tags-and-authors/kinds";
import { nameEditPage } from "../../../_server/tags-and-authors/edit-pages";

export default nameEditPage(AUTHOR);
