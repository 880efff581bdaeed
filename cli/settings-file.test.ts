import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderOf } from "../test/files";
import { readSettingsFile } from "./settings-file";

const read = (content: string | Buffer) =>
  readSettingsFile(join(folderOf({ ".env": content }), ".env"));

const TYPED = "A=café €\r\nB=2\r\n";

test.each([
  ["a line of one space", "A=café €\n \nB=2"],
  ["an indented comment", "A=café €\n  # it's C=3\nB=2"],
  ["tabs and spaces", "\tA = café € \n\u00a0B\t=\t2\t"],
  ["export", "export A='café €'\nexport\tB=2"],
  ["quotes and comments", 'A="café €" # "why"\nB=`2`;'],
  ["a colon", "A: café €\nB: 2"],
  ["a setting given twice", "B=1\nA=café €\nB=2"],
  ["CR alone", "A=café €\rB=2\r"],
  ["a byte-order mark", `\uFEFF${TYPED}`],
  ["UTF-16", Buffer.from(`\uFEFF${TYPED}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\uFEFF${TYPED}`, "utf16le").swap16()],
  ["Windows-1252", Buffer.from("A=caf\xe9 \x80\nB=2", "latin1")],
])("a file with %s is read as meant", async (_, content) => {
  expect(await read(content)).toEqual({ A: "café €", B: "2" });
});

test.each([
  ["A=", ""],
  ["A= # later", ""],
  ["A=pass#word # mine", "pass#word"],
  ["A='pass #word'", "pass #word"],
  ["A=postgres://me:a#b@host/blog", "postgres://me:a#b@host/blog"],
  ["A=postgres://me:a@host/blog#mine", "postgres://me:a@host/blog"],
  ["PORT=3000#mine", "3000"],
  ["A=pa$word=", "pa$word="],
  ["A=Tom's", "Tom's"],
  ['A="Say \\"hi\\""', 'Say "hi"'],
  ['A="one\ntwo\\nthree"', "one\ntwo\nthree"],
  ['A="D:\\news\\root\\"', "D:\\news\\root\\"],
  ['A="blog\\root"', "blog\\root"],
])("%j is %j", async (line, value) => {
  expect(Object.values(await read(`${line}\nZ="last"`))).toEqual([value, "last"]);
});

test.each([
  ["DATABASE_URL sesame", "NAME=value"],
  ["postgres://me:sesame@host/blog?sslmode=require", "NAME=value"],
  ["$env:DATABASE_URL='sesame'", "NAME=value"],
  ['DATABASE_URL="sesame', "quote"],
  ['BLOG_TITLE="sesame\nDATABASE_URL=x"', "quote"],
  ['BLOG_TITLE="Open" sesame', "quote"],
  ["BLOG_DATA_DIR=/srv/sesame#2", "quotes"],
  ["A\0=\0sesame", "encodings"],
])("%j is refused by its line, without its value", async (line, advice) => {
  const reading = read(`FIRST="1\n2"\n${line}\nLAST=1`);
  await expect(reading).rejects.toThrow(new RegExp(`\\.env, line 3: .*${advice}`));
  await expect(reading).rejects.not.toThrow("sesame");
});

test("a folder of that name, such as Python's, holds no settings", async () => {
  expect(await readSettingsFile(folderOf({}))).toEqual({});
});

test.each([
  ["database_url=sesame", ["line 2: database_url is ignored"]],
  ["DATABASE_URL=sesame\nDATABASE_URL=", ["line 3: this empty DATABASE_URL"]],
  ["BLOG_DATA_DIR=$PWD/sesame", ["line 2: only a leading ~"]],
  ["BLOG_DATA_DIR=$HOME/blog\nDATABASE_URL=\nDATABASE_URL=sesame\nother=1\nother=", []],
])("%j warns of %j", async (lines, expected) => {
  const warnings: string[] = [];
  const file = join(folderOf({ ".env": `A=1\n${lines}` }), ".env");
  await readSettingsFile(file, (message) => warnings.push(message));
  expect(warnings).toEqual(expected.map((text) => expect.stringContaining(text)));
  expect(warnings.join()).not.toContain("sesame");
});

test("a link to a missing file is refused", async () => {
  const file = join(folderOf({}), ".env");
  symlinkSync("gone.env", file);
  await expect(readSettingsFile(file)).rejects.toThrow("links to gone.env, which is missing");
});
