import { randomBytes } from "node:crypto";
import {
  existsSync,
  lstatSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { rootCause, UserError } from "../../lib/helpers/errors";
import { isFirstTo, removeFolder, withStagingFolder } from "../../lib/helpers/staging";
import { accountFor, canReach, sharedFolder } from "./account";
import { type Account, handOver, makeFolder, otherOwnerOf } from "./ownership";
import { findPrograms, type Programs } from "./programs";

/** PostgreSQL's files, and what it takes to run them. */
export interface Cluster {
  folder: string;
  password: string;
  programs: Programs;
}

export const SUPERUSER = "blog";
const PASSWORD_FILE = "password";

/** Where a data folder keeps PostgreSQL's files, or a link to them. */
export function clusterPath(dataFolder: string): string {
  return join(dataFolder, "postgres");
}

export function hasCluster(dataFolder: string): boolean {
  return lstatSync(clusterPath(dataFolder), { throwIfNoEntry: false }) !== undefined;
}

/** The cluster of `dataFolder`, created on first use. */
export async function prepareCluster(dataFolder: string): Promise<Cluster> {
  const path = clusterPath(dataFolder);
  const account = accountFor(path, dataFolder);
  const programs = await findPrograms(account);
  makeFolder(dataFolder);
  if (!hasCluster(dataFolder)) await create(dataFolder, programs, account);
  checkVersion(path, programs);

  const folder = realpathSync(path);
  if (account) grantAccess(folder, path, account);
  return { folder, programs, password: readFileSync(join(folder, PASSWORD_FILE), "utf8") };
}

/** Also removes the database that the folder may only link to. */
export function removeDataFolder(dataFolder: string): void {
  if (existsSync(clusterPath(dataFolder))) removeFolder(realpathSync(clusterPath(dataFolder)));
  removeFolder(dataFolder);
}

async function create(dataFolder: string, programs: Programs, account?: Account): Promise<void> {
  const path = clusterPath(dataFolder);
  const parent = realpathSync(dataFolder);
  const fitsHere = canReach(account, parent);
  await withStagingFolder(fitsHere ? parent : sharedFolder(), async (staging) => {
    const fresh = await initialise(staging, programs, account);
    if (fitsHere) return void isFirstTo(() => renameSync(fresh, path));

    const elsewhere = newSharedPath();
    renameSync(fresh, elsewhere);
    if (!isFirstTo(() => symlinkSync(elsewhere, path))) removeFolder(elsewhere);
    handOver(path, otherOwnerOf(dataFolder));
  });
}

async function initialise(staging: string, programs: Programs, account?: Account): Promise<string> {
  const folder = join(staging, "postgres");
  const passwordFile = join(staging, PASSWORD_FILE);
  writeFileSync(passwordFile, randomBytes(24).toString("hex"), { mode: 0o600, flush: true });
  handOver(staging, account);
  try {
    await programs.run("initdb", [
      `--pgdata=${folder}`,
      `--username=${SUPERUSER}`,
      `--pwfile=${passwordFile}`,
      "--auth=scram-sha-256",
      "--encoding=UTF8",
      "--locale=C",
      "--locale-provider=icu",
      "--icu-locale=und",
    ]);
  } catch (error) {
    throw new UserError(`The embedded database could not be created: ${rootCause(error).message}`);
  }
  renameSync(passwordFile, join(folder, PASSWORD_FILE));
  return folder;
}

function checkVersion(path: string, { majorVersion }: Programs): void {
  if (!existsSync(path)) {
    throw new UserError(
      `${path} links to ${readlinkSync(path)}, which is missing. Put that folder back, or delete the link to start an empty blog.`,
    );
  }
  if (!statSync(join(path, "PG_VERSION"), { throwIfNoEntry: false })) {
    throw new UserError(`${path} is not a database. Move it away, or set BLOG_DATA_DIR.`);
  }
  const found = readFileSync(join(path, "PG_VERSION"), "utf8").trim();
  if (found === majorVersion) return;
  throw new UserError(
    `${path} was written by PostgreSQL ${found}, and this release has ${majorVersion}. Run \`backup\` with the release that wrote it, move the folder away, and run \`restore\` with this one.`,
  );
}

/** A data folder that root has copied or moved may be root's, or out of the account's reach. */
function grantAccess(folder: string, path: string, account: Account): void {
  if (statSync(folder).uid === 0) handOver(folder, account);
  if (canReach(account, folder)) return;
  const elsewhere = newSharedPath();
  throw new UserError(
    `PostgreSQL cannot run as root, and the owner of ${folder} cannot reach it. Move it to ${elsewhere} and make ${path} a link to it.`,
  );
}

function newSharedPath(): string {
  return join(sharedFolder(), `database-${randomBytes(6).toString("hex")}`);
}
