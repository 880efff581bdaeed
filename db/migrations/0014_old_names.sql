ALTER TABLE "author_redirects" ADD COLUMN "names" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "tag_redirects" ADD COLUMN "names" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
-- A half-typed name that no post has could stand in the way of a redirect.
DELETE FROM "tags" WHERE "slug" IN (SELECT "slug" FROM "tag_redirects")
	AND NOT EXISTS (SELECT FROM "post_tags" WHERE "tag_id" = "tags"."id")
	AND NOT EXISTS (SELECT FROM "tag_redirects" WHERE "tag_id" = "tags"."id");--> statement-breakpoint
DELETE FROM "authors" WHERE "slug" IN (SELECT "slug" FROM "author_redirects")
	AND NOT EXISTS (SELECT FROM "posts" WHERE "author_id" = "authors"."id")
	AND NOT EXISTS (SELECT FROM "author_redirects" WHERE "author_id" = "authors"."id");--> statement-breakpoint
-- Where an old slug is in use again, the name that it stood for is known.
UPDATE "tag_redirects" SET "names" = ARRAY["name"] FROM "tags" WHERE "tags"."slug" = "tag_redirects"."slug";--> statement-breakpoint
UPDATE "author_redirects" SET "names" = ARRAY["name"] FROM "authors" WHERE "authors"."slug" = "author_redirects"."slug";--> statement-breakpoint
-- Pending changes to a post's tags now say which tags they started from.
UPDATE "pending_changes" SET "fields" = "fields" || jsonb_build_object('tagsBefore', (
	SELECT coalesce(string_agg('"' || replace("name", '"', '""') || '"', ', '), '')
	FROM "post_tags" JOIN "tags" ON "tags"."id" = "tag_id" WHERE "post_id" = "pending_changes"."post_id"
)) WHERE "fields" -> 'tags' IS NOT NULL;
