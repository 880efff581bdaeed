import { AUTHORS_PATH, authorPath } from "@/lib/urls/paths";
import { nameIndexPage } from "../_server/index-page";

export default nameIndexPage({
  heading: "Authors",
  facet: "by_author",
  path: AUTHORS_PATH,
  pathOf: authorPath,
});
