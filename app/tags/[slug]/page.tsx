import { notFound } from "@/lib/http/failure";
import { Tag } from "@/lib/models/tag";
import { tagPath } from "@/lib/urls/paths";
import { nameListPage } from "../../_server/tags-and-authors/list-page";

export default nameListPage(async ({ params, viewer }) => {
  const tag = (await Tag.visibleTo(viewer).findBy(params)) ?? notFound();
  return {
    posts: tag.posts().visibleTo(viewer),
    scope: ["tagged", tag.slug],
    source: "tag.posts()",
    heading: `Posts tagged ${tag.name}`,
    path: tagPath(tag),
    editLabel: "Rename, merge or delete this tag",
  };
});
