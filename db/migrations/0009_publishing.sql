-- Adds pages, descriptions, covers, schedules, the trash, pending changes, preview links, and
-- redirects for tags and authors. db/schema/ explains each part.
--
-- A save locks posts before the other tables, so this takes them in the same order.
LOCK TABLE posts IN ACCESS EXCLUSIVE MODE;--> statement-breakpoint
CREATE TYPE "public"."post_kind" AS ENUM('post', 'page');--> statement-breakpoint
CREATE TABLE "author_redirects" (
	"slug" text collate "C" PRIMARY KEY NOT NULL,
	"author_id" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "tag_redirects" (
	"slug" text collate "C" PRIMARY KEY NOT NULL,
	"tag_id" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "pending_changes" (
	"post_id" bigint NOT NULL,
	"revision" integer DEFAULT 1 NOT NULL,
	"saved_at" timestamp with time zone DEFAULT now() NOT NULL,
	"fields" jsonb NOT NULL,
	CONSTRAINT "pending_changes_post_id_pk" PRIMARY KEY("post_id")
);
--> statement-breakpoint
CREATE TABLE "preview_links" (
	"post_id" bigint NOT NULL,
	"token" text collate "C" NOT NULL,
	CONSTRAINT "preview_links_post_id_pk" PRIMARY KEY("post_id"),
	CONSTRAINT "preview_links_token_unique" UNIQUE("token")
);
--> statement-breakpoint
ALTER TABLE "posts" DROP CONSTRAINT "posts_import_key_unique";--> statement-breakpoint
ALTER TABLE "posts" DROP CONSTRAINT "posts_slug_unique";--> statement-breakpoint
DROP INDEX "posts_by_date";--> statement-breakpoint
DROP INDEX "posts_by_status_and_date";--> statement-breakpoint
DROP INDEX "posts_by_title";--> statement-breakpoint
DROP INDEX "posts_by_update";--> statement-breakpoint
DROP INDEX "posts_by_status_and_update";--> statement-breakpoint
DROP INDEX "posts_by_author";--> statement-breakpoint
DROP INDEX "posts_by_lot";--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "kind" "post_kind" DEFAULT 'post' NOT NULL;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "description" text;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "cover" text;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "scheduled_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "trashed_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "slug_follows_title" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "is_unreleased" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "feed_slug" text collate "C";--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "autosaved_since" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "post_versions" ADD COLUMN "description" text;--> statement-breakpoint
ALTER TABLE "post_versions" ADD COLUMN "cover" text;--> statement-breakpoint
ALTER TABLE "author_redirects" ADD CONSTRAINT "author_redirects_author_id_authors_id_fk" FOREIGN KEY ("author_id") REFERENCES "public"."authors"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tag_redirects" ADD CONSTRAINT "tag_redirects_tag_id_tags_id_fk" FOREIGN KEY ("tag_id") REFERENCES "public"."tags"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "pending_changes" ADD CONSTRAINT "pending_changes_post_id_posts_id_fk" FOREIGN KEY ("post_id") REFERENCES "public"."posts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "preview_links" ADD CONSTRAINT "preview_links_post_id_posts_id_fk" FOREIGN KEY ("post_id") REFERENCES "public"."posts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "posts_slug_unique" ON "posts" USING btree ("slug","kind") WHERE trashed_at is null;--> statement-breakpoint
CREATE UNIQUE INDEX "posts_import_key_unique" ON "posts" USING btree ("import_key") WHERE trashed_at is null;--> statement-breakpoint
CREATE INDEX "posts_pages" ON "posts" USING btree ("id") WHERE kind = 'page';--> statement-breakpoint
CREATE INDEX "posts_in_trash" ON "posts" USING btree ("trashed_at") WHERE trashed_at is not null;--> statement-breakpoint
CREATE INDEX "posts_by_schedule" ON "posts" USING btree ("scheduled_at") WHERE scheduled_at is not null;--> statement-breakpoint
CREATE INDEX "posts_by_feed_slug" ON "posts" USING btree ("feed_slug") WHERE feed_slug is not null;--> statement-breakpoint
CREATE INDEX "posts_by_date" ON "posts" USING btree ("listed_at","id","is_public","status","updated_at","author_id") WHERE kind = 'post' and trashed_at is null;--> statement-breakpoint
CREATE INDEX "posts_by_status_and_date" ON "posts" USING btree ("status","listed_at","id","is_public","updated_at","author_id") WHERE kind = 'post' and trashed_at is null;--> statement-breakpoint
CREATE INDEX "posts_by_title" ON "posts" USING btree ("title","id","is_public","status","updated_at","author_id") WHERE kind = 'post' and trashed_at is null;--> statement-breakpoint
CREATE INDEX "posts_by_update" ON "posts" USING btree ("updated_at","id","is_public","status","author_id","tag_ids","search_title") WHERE kind = 'post' and trashed_at is null;--> statement-breakpoint
CREATE INDEX "posts_by_status_and_update" ON "posts" USING btree ("status","is_public","updated_at","id","author_id","tag_ids","search_title") WHERE kind = 'post' and trashed_at is null;--> statement-breakpoint
CREATE INDEX "posts_by_author" ON "posts" USING btree ("author_id","status","is_public","updated_at","id","tag_ids","search_title") WHERE author_id is not null and kind = 'post' and trashed_at is null;--> statement-breakpoint
CREATE INDEX "posts_by_lot" ON "posts" USING btree (lot_of(id),"id","status","is_public","updated_at","author_id","tag_ids","search_title","kind","trashed_at") WHERE lot_of(id) < 1024;--> statement-breakpoint
CREATE OR REPLACE FUNCTION tally_posts() RETURNS trigger LANGUAGE plpgsql SET search_path = public AS $$
DECLARE days post_tallies[] := '{}';
BEGIN
	IF TG_OP = 'TRUNCATE' THEN DELETE FROM post_tallies; END IF;
	IF TG_OP IN ('DELETE', 'UPDATE') THEN
		days := ARRAY(
			SELECT (day, -count(*), status, is_public, 'day')::post_tallies
			FROM old_posts, date_trunc('day', updated_at, 'UTC') AS day
			WHERE kind = 'post' AND trashed_at IS NULL GROUP BY day, status, is_public);
	END IF;
	IF TG_OP IN ('INSERT', 'UPDATE') THEN
		days := days || ARRAY(
			SELECT (day, count(*), status, is_public, 'day')::post_tallies
			FROM new_posts, date_trunc('day', updated_at, 'UTC') AS day
			WHERE kind = 'post' AND trashed_at IS NULL GROUP BY day, status, is_public);
	END IF;
	PERFORM add_to_tallies(days);
	RETURN NULL;
END $$;--> statement-breakpoint
CREATE OR REPLACE FUNCTION recount_posts() RETURNS void LANGUAGE sql
RETURN add_to_tallies(ARRAY(
	SELECT (day, count, status, is_public, 'day')::post_tallies FROM (
		SELECT date_trunc('day', updated_at, 'UTC') AS day, count(*), status, is_public FROM posts
		WHERE kind = 'post' AND trashed_at IS NULL GROUP BY 1, 3, 4
		UNION ALL SELECT start, -count, status, is_public FROM post_tallies WHERE span = 'day'
	) AS both_sides
));--> statement-breakpoint
CREATE OR REPLACE FUNCTION tallied_posts(bounds timestamptz[])
RETURNS TABLE (status post_status, is_public boolean, updated_at timestamptz, weight bigint)
LANGUAGE plpgsql STABLE SET plan_cache_mode = force_generic_plan SET jit = off AS $$
DECLARE
	months timestamptz[] := ARRAY(SELECT DISTINCT date_trunc('month', unnest(bounds), 'UTC'));
	days timestamptz[] := ARRAY(SELECT DISTINCT date_trunc('day', unnest(bounds), 'UTC'));
	cut timestamptz;
BEGIN
	RETURN QUERY SELECT tally.status, tally.is_public, start, count FROM post_tallies AS tally
		WHERE span = 'month' AND start <> ALL (months);
	FOREACH cut IN ARRAY months LOOP
		RETURN QUERY SELECT tally.status, tally.is_public, start, count FROM post_tallies AS tally
			WHERE span = 'day' AND start >= cut AND start <> ALL (days)
			AND start < timezone('UTC', timezone('UTC', cut) + interval '1 month');
	END LOOP;
	FOREACH cut IN ARRAY days LOOP
		RETURN QUERY SELECT post.status, post.is_public, post.updated_at, 1::bigint FROM posts AS post
			WHERE post.updated_at >= cut AND post.updated_at < cut + interval '24 hours'
			AND kind = 'post' AND trashed_at IS NULL;
	END LOOP;
END $$;--> statement-breakpoint
CREATE OR REPLACE FUNCTION tag_id(wanted text) RETURNS integer LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
	RETURN coalesce((SELECT id FROM tags WHERE slug = wanted), (SELECT tag_id FROM tag_redirects WHERE slug = wanted), 0);
END $$;--> statement-breakpoint
CREATE OR REPLACE FUNCTION author_id(wanted text) RETURNS integer LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
	RETURN coalesce((SELECT id FROM authors WHERE slug = wanted), (SELECT author_id FROM author_redirects WHERE slug = wanted), 0);
END $$;--> statement-breakpoint
-- Without statistics for the new columns, PostgreSQL would expect almost no post to be listed.
ANALYZE posts (kind, trashed_at, scheduled_at);
