import { notFound } from "@/lib/http/failure";
import { Author } from "@/lib/models/author";
import { authorPath } from "@/lib/urls/paths";
import { nameListPage } from "../../_server/tags-and-authors/list-page";

export default nameListPage(async ({ params, viewer }) => {
  const author = (await Author.visibleTo(viewer).findBy(params)) ?? notFound();
  return {
    posts: author.posts().visibleTo(viewer),
    scope: ["by_author", author.slug],
    source: "author.posts()",
    heading: `Posts by ${author.name}`,
    path: authorPath(author),
    editLabel: "Rename or merge this author",
  };
});
