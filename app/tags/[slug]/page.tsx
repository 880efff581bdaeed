import { notFound } from "@/lib/http/failure";
import { Tag } from "@/lib/models/tag";
import { tagPath } from "@/lib/urls/paths";
import { listPage } from "../../_server/list-page";
import { page } from "../../_server/page";

export default page<"slug">(async (visit) => {
  const tag = (await Tag.visibleTo(visit.viewer).findBy(visit.params)) ?? notFound();
  const posts = tag.posts().visibleTo(visit.viewer);
  const heading = `Posts tagged ${tag.name}`;
  const scope = ["tagged", tag.slug] as const;
  return listPage({ posts, scope, source: "tag.posts()", heading, path: tagPath(tag) }, visit);
});
