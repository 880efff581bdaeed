import { Neighbours } from "@/components/post/neighbours";
import { notFound } from "@/lib/http/failure";
import { Post } from "@/lib/models/post";
import { articleOf } from "../../_server/article";
import { page } from "../../_server/page";

export default page<"slug">(async ({ params, viewer }) => {
  const post = (await Post.visibleTo(viewer).inFull().findBy(params)) ?? notFound();
  const others = Post.published().select("slug", "title");
  const [article, older, newer] = await Promise.all([
    articleOf(post, { isEditable: viewer !== null }),
    others.olderThan(post).first(),
    others.newerThan(post).first(),
  ]);
  return (
    <>
      {article}
      <Neighbours older={older} newer={newer} />
    </>
  );
});
