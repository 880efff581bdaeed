-- The functions that generated columns and indexes call. Their results are stored, so a migration
-- that changes one must also rebuild the columns and indexes that use it.

-- Text without case, accents or curly quotes, for the column search_title. `fold` in
-- lib/helpers/text.ts does the same.
CREATE FUNCTION fold_text(original text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN octet_length(original) = length(original) THEN lower(original COLLATE "C") ELSE normalize(
	replace(replace(replace(
		translate(
			lower(regexp_replace(normalize(original, NFKD), '[\u0300-\u036f]', '', 'g') COLLATE "und-x-icu"),
			'‘’ʼ“”ςøłđħı', '''''''""σoldhi'
		),
	'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'),
	NFC
) COLLATE "C" END;

-- Every run of three characters, plus the last two and the last one, so that any shorter text is a
-- prefix of an entry. Unlike pg_trgm, this serves two-letter words, punctuation and every script,
-- and needs no extension. The index posts_by_trigram stores it.
CREATE FUNCTION trigrams_in(folded text) RETURNS tsvector LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN array_to_tsvector(ARRAY(SELECT substr(folded, generate_series(1, length(folded)), 3)));

-- A post's sample bucket, which stored names call a "lot". It scatters ids evenly over 65,536
-- buckets by Fibonacci hashing: 40,503 is 65,536 divided by the golden ratio. The index
-- posts_by_lot stores it.
CREATE FUNCTION lot_of(id bigint) RETURNS bigint LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN id % 65536 * 40503 % 65536;

-- The start of a time's month in UTC, whatever the session's time zone. The index
-- posts_by_month_and_date stores it.
CREATE FUNCTION month_of(moment timestamptz) RETURNS timestamp LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN date_trunc('month', timezone('UTC', moment));
