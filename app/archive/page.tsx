import { Archive } from "@/components/indexes/archive";
import { archiveOf } from "@/lib/listing/indexes";
import { Post } from "@/lib/models/post";
import { chooseFilters, scopesFromParams } from "@/lib/scopes";
import { page } from "../_server/page";

export default page(async ({ query, viewer }) => {
  const scopes = scopesFromParams(query);
  const years = await archiveOf(Post.visibleTo(viewer), scopes);
  return <Archive years={years} chosen={chooseFilters(Post, scopes).chosen} />;
});
