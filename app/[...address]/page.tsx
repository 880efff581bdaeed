import { notFound } from "@/lib/http/failure";
import { Post } from "@/lib/models/post";
import { articleOf } from "../_server/article";
import { page } from "../_server/page";

// Without a page here, `page` looks for a post that has moved from this address before it answers 404.
export default page<"address">(async ({ params, viewer }) => {
  const pages = Post.pages().visibleTo(viewer).inFull();
  const found = (await pages.findBy({ slug: params.address })) ?? notFound();
  return articleOf(found, { isEditable: viewer !== null });
});
