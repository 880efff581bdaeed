ALTER TABLE images ALTER content SET STORAGE EXTERNAL;--> statement-breakpoint
ALTER TABLE image_variants ALTER content SET STORAGE EXTERNAL;
