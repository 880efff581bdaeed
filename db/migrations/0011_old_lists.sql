-- Adds the redirects from an imported site's feeds and lists.
CREATE TABLE "list_redirects" (
	"path" text collate "C" PRIMARY KEY NOT NULL,
	"target" text NOT NULL
);
