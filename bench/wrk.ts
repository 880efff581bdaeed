import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";

// A client in Node cannot send requests as fast as the page cache answers them, so load tests use wrk.

export function hasWrkAndNginx(): boolean {
  return ["wrk", "nginx"].every((program) => !spawnSync(program, ["-v"]).error);
}

export interface LoadTestResult {
  readonly perSecond: number;
  readonly failed: number;
}

export async function loadTest(
  url: string,
  { connections = 32, seconds = 3 } = {},
): Promise<LoadTestResult> {
  const options = [`-c${connections}`, `-d${seconds}s`, "-t1", "--timeout", "60s"];
  const { stdout } = await promisify(execFile)("wrk", [
    ...options,
    "-H",
    "accept-encoding: gzip",
    url,
  ]);
  const failures = stdout
    .match(/(?:Non-2xx|Socket errors).*: (.*)/g)
    ?.join(" ")
    .replace(/[23]xx/g, "");
  return {
    perSecond: Number(/Requests\/sec:\s+(\S+)/.exec(stdout)?.[1]),
    failed: (failures?.match(/\d+/g) ?? []).reduce((sum, count) => sum + Number(count), 0),
  };
}

/** Runs `work` while nginx serves `body`, gzipped beforehand, at the address that it is given. */
export async function withNginx<Result>(
  body: ArrayBuffer,
  work: (url: string) => Promise<Result>,
): Promise<Result> {
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), "scoped-blog-nginx-"));
  chmodSync(folder, 0o755);
  writeFileSync(join(folder, "page.gz"), gzipSync(body));
  const site = `server { listen 127.0.0.1:${port}; root ${folder}; gzip_static always; }`;
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; pid ${folder}/pid; events {} http { access_log off; ${site} }`,
  );
  const nginx = spawn("nginx", ["-e", "stderr", "-c", join(folder, "nginx.conf")], {
    stdio: "inherit",
  });
  const exited = once(nginx, "exit");
  try {
    await sleep(500);
    return await work(`http://127.0.0.1:${port}/page`);
  } finally {
    nginx.kill();
    await exited;
    rmSync(folder, { recursive: true });
  }
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  probe.close();
  return port;
}
