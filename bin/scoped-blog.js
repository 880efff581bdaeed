#!/usr/bin/env node
import crypto from "node:crypto";
import { installIfNeeded } from "./install.js";

// The oldest releases that can load the blog's code are the first with this function.
if (!crypto.hash) {
  console.error(`The blog needs Node.js 20.19 or later, and this is ${process.version}.`);
  process.exit(1);
}

await installIfNeeded({ needsDevTools: false });

const { register } = await import("tsx/esm/api");
register({ tsconfig: false });
const { main } = await import("../cli/main.js");
await main();
