-- Images and files are served a part at a time. PostgreSQL reads a part of an uncompressed value
-- directly, where it would have to decompress a compressed one from its start.
ALTER TABLE images ALTER content SET STORAGE EXTERNAL;
ALTER TABLE image_variants ALTER content SET STORAGE EXTERNAL;
