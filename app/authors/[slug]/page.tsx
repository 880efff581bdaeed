import { notFound } from "@/lib/http/failure";
import { Author } from "@/lib/models/author";
import { authorPath } from "@/lib/urls/paths";
import { listPage } from "../../_server/list-page";
import { page } from "../../_server/page";

export default page<"slug">(async (visit) => {
  const author = (await Author.visibleTo(visit.viewer).findBy(visit.params)) ?? notFound();
  const posts = author.posts().visibleTo(visit.viewer);
  const heading = `Posts by ${author.name}`;
  const [scope, path] = [["by_author", author.slug], authorPath(author)] as const;
  return listPage({ posts, scope, source: "author.posts()", heading, path }, visit);
});
