import { blocksOf } from "../../../reading/code";

const RULE = /^[|+:=\s-]+$/;

/**
 * kramdown's tables need no header, and may have rules above, between and below their rows. To
 * CommonMark such a table is a paragraph, which this rewrites as a table that it knows.
 */
export function withKramdownTables(text: string): string {
  if (!/^\|/m.test(text)) return text;
  const lines: (string | undefined)[] = text.split("\n");
  for (const { type, map, level, content } of blocksOf(text)) {
    const own = type === "inline" && level === 1 ? content.split("\n") : [];
    if (!map || own.length < 2 || !own.every((line) => line.startsWith("|"))) continue;
    const isRule = (line: string | undefined = ""): boolean => RULE.test(line) && /[=-]/.test(line);
    const rows = own.filter((line) => !isRule(line));
    const columns = rows.reduce((most, row) => Math.max(most, cellsOf(row).length), 0);
    if (columns === 0) continue;
    const hasHeader = rows.length > 1 && isRule(own[own.indexOf(rows[0] ?? "") + 1]);
    const header = hasHeader ? cellsOf(rows.shift() ?? "") : [];
    const rowOf = (cell: (column: number) => string): string =>
      `|${Array.from({ length: columns }, (_, column) => cell(column)).join("|")}|`;
    lines.fill(undefined, ...map);
    lines[map[0]] = [rowOf((column) => header[column] ?? " "), rowOf(() => "-"), ...rows].join(
      "\n",
    );
  }
  return lines.filter((line) => line !== undefined).join("\n");
}

function cellsOf(row: string): string[] {
  return row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/);
}
