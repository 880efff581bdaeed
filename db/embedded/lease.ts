import postgres from "postgres";

const LEASE_LOCK = 7_260_001;

/** A claim on a running database. It is a shared advisory lock, so it ends with its process. */
export interface Lease {
  /** Resolves when the lease ends, as it does when the database dies. */
  ended: Promise<void>;
  /** Ends the lease. The last holder runs `ifLast`, while nobody can take a new one. */
  release(ifLast: () => Promise<void>): Promise<void>;
}

export async function takeLease(url: string): Promise<Lease> {
  let isHeld = false;
  let announceEnd: () => void;
  const ended = new Promise<void>((resolve) => {
    announceEnd = resolve;
  });
  const sql = postgres(url, {
    max: 1,
    max_lifetime: null,
    idle_timeout: 0,
    connect_timeout: 5,
    ssl: false,
    onnotice: () => {},
    onclose: () => {
      if (isHeld) announceEnd();
      isHeld = false;
    },
  });

  try {
    await sql`select pg_advisory_lock_shared(${LEASE_LOCK})`;
    isHeld = true;
  } catch (error) {
    await sql.end({ timeout: 0 });
    throw error;
  }

  async function isLastHolder(): Promise<boolean> {
    // Unlocking first ensures that when two holders leave together, one sees that it is the last.
    await sql`select pg_advisory_unlock_shared(${LEASE_LOCK})`;
    const [lock] = await sql`select pg_try_advisory_lock(${LEASE_LOCK}) as taken`;
    return lock?.taken === true;
  }

  return {
    ended,
    async release(ifLast) {
      try {
        // A database that no longer answers has already stopped.
        if (await isLastHolder().catch(() => false)) await ifLast();
      } finally {
        await sql.end({ timeout: 0 });
      }
    },
  };
}
