-- What a reader sees of a post's body, as plain text, for search and its snippets. Patterns come near
-- enough to a parser for that, and can run in a generated column, which no write can forget to update.
-- Each stops at its own opening mark or at the end of the text, so that no body takes quadratic time.

-- Text with its character references written out. Of the named ones, only letters and quotes matter.
CREATE FUNCTION without_entities(html text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN (
	SELECT string_agg(CASE
		WHEN part[1] IS NOT NULL OR part[2] IS NOT NULL THEN (
			SELECT CASE WHEN code BETWEEN 32 AND 55295 OR code BETWEEN 57344 AND 1114111 THEN chr(code) ELSE ' ' END
			FROM coalesce(part[1]::integer, ('x' || lpad(part[2], 8, '0'))::bit(32)::integer) AS code)
		WHEN part[3] IS NULL THEN part[4]
		WHEN part[3] ~ '^[A-Za-z](acute|grave|circ|uml|tilde|cedil|ring|caron|slash)$' THEN left(part[3], 1) || coalesce(
			'{"acute": "\u0301", "grave": "\u0300", "circ": "\u0302", "uml": "\u0308", "tilde": "\u0303",
			  "cedil": "\u0327", "ring": "\u030a", "caron": "\u030c"}'::jsonb ->> substr(part[3], 2), '')
		ELSE coalesce(
			'{"amp": "&", "lt": "<", "gt": ">", "quot": "\"", "apos": "’", "lsquo": "‘", "rsquo": "’",
			  "ldquo": "“", "rdquo": "”", "ndash": "–", "mdash": "—", "hellip": "…", "shy": "",
			  "szlig": "ß", "aelig": "æ", "AElig": "Æ", "oelig": "œ", "OElig": "Œ"}'::jsonb ->> part[3],
			chr(ascii('α') - 1 + array_position(
				'{alpha, beta, gamma, delta, epsilon, zeta, eta, theta, iota, kappa, lambda, mu, nu, xi, omicron,
				  pi, rho, sigmaf, sigma, tau, upsilon, phi, chi, psi, omega}'::text[], lower(part[3] COLLATE "C"))),
			' ')
		END, '' ORDER BY place)
	FROM regexp_matches(html, '&#([0-9]{1,7});|&#[xX]([0-9a-fA-F]{1,6});|&([A-Za-z][A-Za-z0-9]+);|([^&]+|&)', 'g')
		WITH ORDINALITY AS parts (part, place));

-- HTML without its tags. One that can be inside a word leaves nothing, and any other leaves a space.
CREATE FUNCTION without_tags(html text) RETURNS text LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
	tag_end CONSTANT text := $r$(?:[\s/](?:[^<>"']|"[^<"]*"|'[^<']*')*|[\s/][^<>]*)?>$r$;
	comment CONSTANT text := '<!--(?:[^-]|-[^-]|--+[^->])*(?:--+>|-*$)';
	hidden CONSTANT text := '<(?:script|style|textarea|template|title|option)\M(?:[^<]|<+[^</]|'
		'</(?!script|style|textarea|template|title|option|select))*(?:</[a-z]*>?|<*$)';
	reading_aid CONSTANT text := '<r[tp]>[^<]*(?:</r[tp]>)?';
	inline CONSTANT text := '</?(?:a|abbr|b|cite|code|del|em|font|i|ins|kbd|mark|rb|ruby|s|small|span|strong|sub|tt|u|wbr)';
BEGIN
	IF strpos(html, '<') = 0 THEN RETURN html; END IF;
	html := regexp_replace(html, comment || '|' || hidden, ' ', 'gi');
	html := regexp_replace(html, reading_aid || '|' || inline || tag_end, '', 'gi');
	RETURN regexp_replace(html, '</?[a-z][a-z0-9-]*' || tag_end, ' ', 'gi');
END $$;

-- Markdown whose code, escapes and autolinks have look-alikes in place of the marks that start markup.
-- So Vec<String> in code is not taken for a tag. `without_markup` puts the real marks back.
CREATE FUNCTION with_literals_shielded(markdown text) RETURNS text LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
	fenced CONSTANT text := '```+[^`\n]*(\n(?:[^`]|`[^`]|``[^`])*)(?:```+|`*$)|~~~+[^~\n]*(\n(?:[^~]|~[^~]|~~[^~])*)(?:~~~+|~*$)';
	-- An indented line that has a link is more likely to be part of a list.
	indented CONSTANT text := '(\n(?:\n(?:    |\t)(?:[^]\n]|\](?![[(]))*(?=\n|$))+)';
	span CONSTANT text := '``((?:[^`\n]|`[^`\n]|\n[^`\n])+)``|`((?:[^`\n]|\n[^`\n])+)`';
	others CONSTANT text := '\\([!-/:-@[-`{-~])|<([a-z]+:[^\s<>]+|[^\s<>@]+@[^\s<>]+)>';
	parts text[] := string_to_array(regexp_replace(
		replace(markdown, E'\x01', ''), concat_ws('|', fenced, indented, span, others), E'\x01\\1\\2\\3\\4\\5\\6\\7\x01', 'g'), E'\x01');
BEGIN
	RETURN (
		SELECT string_agg(CASE WHEN place % 2 = 0 THEN translate(part, '<>&[]*_|#~', '﹤﹥﹠﹇﹈﹡﹍︱﹟﹏') ELSE part END, '' ORDER BY place)
		FROM unnest(parts) WITH ORDINALITY AS split (part, place));
END $$;

-- Markdown without its own marks, and without the addresses of its links. Its HTML stays.
CREATE FUNCTION without_marks(markdown text) RETURNS text LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
	title CONSTANT text := $r$(?:\s+(?:"[^"]*"|'[^']*'))?$r$;
	definition CONSTANT text := '\n[ >]*\[[^][^\n][^][\n]*\]:\s*\S+' || title;
	line_marks CONSTANT text := '\n[ \t]*(?:[>#*+-]+[ \t]+)+(?:\[[ xX]\])?|\n[ \t|:=-]+(?=\n|$)';
	target CONSTANT text := '\]\((?:<[^<>\n]*>|(?:[^()\s]|\([^()\s]*\))*)' || title || '\s*\)|\]\[[^][\n]*\]';
	emphasis CONSTANT text := '\*\*+|(?<![\s0-9])\*|\*(?![\s0-9])|(?<![[:alnum:]_])_+|_+(?![[:alnum:]_])|~~';
	-- Brackets straight after a word, as in items[0], are not a link.
	subscript CONSTANT text := '((?<=[[:alnum:]])\[[^][\n]*\](?![[(]))';
BEGIN
	markdown := regexp_replace(markdown, definition || '|' || line_marks || '|\[\^[^][\s]+\]:?|\[![A-Z]+\]|!\[|\|', ' ', 'g');
	RETURN regexp_replace(markdown, concat_ws('|', subscript, target, emphasis, '[][]'), '\1', 'g');
END $$;

-- PL/pgSQL reads the patterns here and above when they run, so the setting keeps their backslashes.
CREATE FUNCTION without_markup(body text, format body_format) RETURNS text
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET standard_conforming_strings = on AS $$
DECLARE
	prose text := body;
	is_markdown boolean := format = 'markdown' AND prose ~ '[]<>`~*_#|\\]|^(?:    |\t|[+-] )|\n[ \t+=-]';
BEGIN
	IF is_markdown THEN prose := public.with_literals_shielded(E'\n\n' || replace(prose, E'\r', '')); END IF;
	prose := public.without_tags(prose);
	IF is_markdown THEN prose := public.without_marks(prose COLLATE "und-x-icu"); END IF;
	IF strpos(prose, '&') > 0 THEN prose := public.without_entities(prose); END IF;
	RETURN CASE WHEN is_markdown THEN translate(prose, '﹤﹥﹠﹇﹈﹡﹍︱﹟﹏', '<>&[]*_|#~') ELSE prose END;
END $$;
