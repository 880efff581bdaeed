CREATE TABLE "receipts" (
	"request" text collate "C" PRIMARY KEY NOT NULL,
	"form" text collate "C" NOT NULL,
	"answer" text,
	"made_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "post_versions" ADD COLUMN "was_live" boolean;--> statement-breakpoint
CREATE INDEX "receipts_by_form" ON "receipts" USING btree ("form");--> statement-breakpoint
CREATE INDEX "receipts_by_age" ON "receipts" USING btree ("made_at");--> statement-breakpoint
-- A preview link now ends when its post is published.
DELETE FROM "preview_links" USING "posts" WHERE "posts"."id" = "post_id" AND "posts"."status" = 'published';
