import { TAGS_PATH, tagPath } from "@/lib/urls/paths";
import { nameIndexPage } from "../_server/index-page";

export default nameIndexPage({
  heading: "Tags",
  facet: "tagged",
  path: TAGS_PATH,
  pathOf: tagPath,
});
