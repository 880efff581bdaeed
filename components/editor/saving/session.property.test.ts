import { once } from "node:events";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { POST as startDraft } from "@/app/api/drafts/route";
import { POST as autosave } from "@/app/api/posts/[id]/autosave/route";
import { POST as update } from "@/app/api/posts/[id]/route";
import { POST as create } from "@/app/api/posts/route";
import { signIn } from "@/lib/accounts/sessions";
import { addUser } from "@/lib/accounts/users";
import { Post } from "@/lib/models/post";
import { BLANK_FIELDS } from "@/lib/posts/blank-fields";
import { toEditedPost } from "@/lib/posts/edited-post";
import { publishDuePosts } from "@/lib/posts/schedule";
import { restoreFromTrash, trashPost } from "@/lib/trash";
import { withBlogDatabase } from "@/test/database";
import { mainMoves, otherMoves } from "./moves";
import { EditingSession } from "./session";
import { presentPost, progressOf } from "./status";

// Real sessions talk to the real routes and database. Only the network, the clock and the browser's
// storage are the test's, so that it can lose an answer, hold one back, or let time pass.

withBlogDatabase({ keep: true });

const FUTURE = "2999-01-02T03:04";
let cookie = "";

beforeAll(async () => {
  const account = {
    name: "News desk",
    email: "desk@example.com",
    password: "correct horse battery",
  };
  await addUser(account);
  cookie = (await signIn(account)).getSetCookie()[0].replace(/;.*/, "");
});

async function serve(path, body) {
  const [, id, action] = /^\/api\/posts(?:\/(\d+))?(?:\/(\w+))?$/.exec(path) ?? [];
  const route = path === "/api/drafts" ? startDraft : action ? autosave : id ? update : create;
  const request = new Request(`http://localhost${path}`, {
    method: "POST",
    body,
    headers: { cookie },
  });
  const response = await route(request, { params: Promise.resolve(id ? { id } : {}) });
  const answer = await response.json();
  return response.ok ? { outcome: answer } : { failure: { ...answer, status: response.status } };
}

const NO_ANSWER = { failure: { status: 0, error: "The blog cannot be reached." } };
const rest = () => new Promise((resolve) => setImmediate(resolve));

class World {
  time = Date.now();
  timers = new Set();
  /** What becomes of each of the next requests. After those, the network works. */
  fates = [];
  /** Requests that will still arrive, and answers that will. */
  late = [];
  working = 0;
  storage = new Map();
  tabs = [];
  firstId = 0;

  static async create() {
    return Object.assign(new World(), {
      firstId: ((await Post.everything().maximum("id")) ?? 0) + 1,
    });
  }

  posts() {
    return Post.where({ id: Array.from({ length: 50 }, (_, n) => this.firstId + n) })
      .inFull()
      .order("id");
  }

  async served(path, body) {
    this.working++;
    return serve(path, body).finally(() => this.working--);
  }

  send = async (path, body) => {
    const fate = this.fates.shift();
    if (fate === "lateRequest") this.late.push(() => this.served(path, body));
    if (fate === "lateRequest" || fate === "lostRequest") return NO_ANSWER;
    const answer = await this.served(path, body);
    if (fate === "lateAnswer") await new Promise((resolve) => this.late.push(resolve));
    return fate === "lostAnswer" ? NO_ANSWER : answer;
  };

  /** Opens the tab's address, as a browser does at first and on a reload. */
  async open(tab) {
    const stored = tab.id && (await Post.inFull().find(tab.id));
    const page = {};
    const whileOpen =
      (work) =>
      (...args) =>
        tab.page === page && work(...args);
    tab.page = page;
    tab.session = new EditingSession(
      stored ? await toEditedPost(stored) : undefined,
      { ...BLANK_FIELDS, title: "Tides" },
      {
        send: (path, body) => (tab.page === page ? this.send(path, body) : new Promise(() => {})),
        now: () => this.time,
        after: (wait, work) => {
          const timer = { at: this.time + wait, work: whileOpen(work) };
          this.timers.add(timer);
          return () => this.timers.delete(timer);
        },
        keepText: whileOpen((key, text) =>
          Boolean(this.storage.set(key, { text: structuredClone(text), tab })),
        ),
        forgetText: whileOpen((key) => this.storage.delete(key)),
        recallTexts: (id) =>
          [...this.storage]
            .filter(([key]) => key.startsWith(`unsaved post ${id ?? "new"} `))
            .map(([key, each]) => ({ ...each.text, key, isOwn: each.tab === tab })),
        isDateUnfinished: () => false,
        showAddress: whileOpen((path) => Object.assign(tab, { id: Number(/\d+/.exec(path)[0]) })),
        leaveFor: () => {},
      },
    );
    tab.session.start({});
  }

  async settled() {
    for (let quiet = 0; quiet < 3; quiet = this.working > 0 ? 0 : quiet + 1) {
      await (this.working > 0 ? new Promise((resolve) => setTimeout(resolve, 1)) : rest());
    }
  }

  async pass(milliseconds) {
    this.time += milliseconds;
    for (const timer of [...this.timers].filter(({ at }) => at <= this.time)) {
      if (this.timers.delete(timer)) timer.work();
      await this.settled();
    }
  }

  async deliverLate() {
    for (const deliver of this.late.splice(0)) {
      deliver();
      await this.settled();
    }
  }
}

function buttonsOf({ session }) {
  const state = session.getState();
  const post = presentPost(state);
  const isAhead = state.fields.publishedAt === FUTURE;
  return [...mainMoves(post, isAhead), ...(post ? otherMoves(post) : [])];
}

const STEPS = {
  type(world, tab) {
    const word = `<${tab.name}${tab.words.length}>`;
    tab.words.push(word);
    tab.session.edit({ body: tab.session.getState().fields.body + word });
    return world.pass(300);
  },
  date: (_, tab) => tab.session.edit({ publishedAt: FUTURE }),
  press(world, tab, choice) {
    const buttons = buttonsOf(tab);
    const move = buttons[choice % buttons.length];
    world.mayBePublic ||= ["Publish", "Update"].includes(move.label);
    void tab.session.save(move);
  },
  wait: (world) => world.pass(5000),
  deliver: (world) => world.deliverLate(),
  trouble: (world, _, choice) =>
    world.fates.push(["lostAnswer", "lostRequest", "lateRequest", "lateAnswer"][choice % 4]),
  decide: (_, { session }) => void (session.getState().failure?.current && session.saveOver()),
  reload(world, tab) {
    tab.session.keepCopy();
    return world.open(tab);
  },
};

/** What the bar says must be so in the database, unless the other tab has written since. */
async function expectTrueBar(world, { session }) {
  const state = session.getState();
  const said = progressOf(state);
  const [stored] = await world.posts();
  const actual = stored && (await toEditedPost(stored));
  if (said === "Not published" && world.tabs.length === 1)
    expect(actual?.status).not.toBe("published");
  if (
    !actual ||
    actual.revision !== state.post?.revision ||
    actual.pendingRevision !== state.post.pendingRevision
  ) {
    // Alone, a tab that is behind the database knows that it is.
    if (actual && world.tabs.length === 1)
      expect(said).toMatch(/^(?:No answer|Not saved|Saving|Unsaved)/);
    return said;
  }
  if (/^(?:Saved|Updated|Published|Scheduled|Unpublished|Archived)/.test(said))
    expect(actual.fields.body).toBe(state.fields.body);
  if (/^(?:Saved$|Updated|Published|Scheduled)/.test(said))
    expect(stored.body).toBe(state.fields.body);
  const status = {
    Published: "published",
    Unpublished: "draft",
    Archived: "archived",
    Unscheduled: "draft",
  }[said];
  if (status) expect([actual.status, actual.isScheduled]).toEqual([status, false]);
  if (said.startsWith("Scheduled for")) expect(actual.isScheduled).toBe(true);
  return said;
}

const WEIGHTS = {
  type: 5,
  press: 3,
  wait: 4,
  trouble: 4,
  deliver: 2,
  decide: 2,
  reload: 1,
  date: 1,
};
const step = fc.tuple(
  fc.oneof(
    ...Object.entries(WEIGHTS).map(([name, weight]) => ({ weight, arbitrary: fc.constant(name) })),
  ),
  fc.boolean(),
  fc.nat(11),
);

test("nothing typed is lost, no post is doubled, and the bar agrees with the database", async () => {
  const heard = new Set();
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 10, maxLength: 25 }),
    fc.boolean(),
    async (steps, isShared) => {
      const world = await World.create();
      const first = { name: "a", words: [] };
      world.tabs.push(first);
      await world.open(first);
      for (const [name, isSecond, choice] of steps) {
        if (isShared && isSecond && first.id && world.tabs.length === 1) {
          world.tabs.push({ name: "b", words: [], id: first.id });
          await world.open(world.tabs[1]);
        }
        await STEPS[name](world, world.tabs.at(isSecond ? -1 : 0), choice);
        await world.settled();
        for (const tab of world.tabs)
          heard.add((await expectTrueBar(world, tab)).replace(/ (?:for|to) .*/, ""));
      }

      // The network mends, and each author answers any conflict by keeping both texts.
      world.fates.length = 0;
      for (const name of ["deliver", "wait", "wait", "decide", "decide", "wait"]) {
        for (const tab of world.tabs) {
          await STEPS[name](world, tab);
          await world.settled();
        }
      }
      const [post, ...others] = await world.posts();
      expect(others).toEqual([]);
      if (!world.mayBePublic) expect(post?.status).not.toBe("published");
      const kept =
        JSON.stringify(post && [post.body, await post.pendingChanges(), await post.versions()]) ??
        "";
      for (const tab of world.tabs) {
        for (const word of tab.words) expect(kept).toContain(word);
        expect(await expectTrueBar(world, tab)).not.toMatch(
          /^(?:No answer|Not saved|Saving|Unsaved)/,
        );
      }
    },
  );
  await fc.assert(property, { seed: 25, numRuns: 20 });
  expect([...heard]).toEqual(
    expect.arrayContaining([
      "Saved",
      "Published",
      "Scheduled",
      "Not saved",
      "No answer",
      "Saved, not live",
    ]),
  );
});

async function openedTab() {
  const [world, tab] = [await World.create(), { name: "a", words: [] }];
  await world.open(tab);
  const press = (label) => tab.session.save(buttonsOf(tab).find((each) => each.label === label));
  return {
    world,
    session: tab.session,
    press,
    said: () => progressOf(tab.session.getState()),
    tab,
  };
}

test("the bar follows the clock, and a post that has gone out cannot be unscheduled", async () => {
  const { world, session, press, said, tab } = await openedTab();
  session.edit({ publishedAt: FUTURE });
  await press("Schedule");
  await Post.where({ id: tab.id }).updateAll({ scheduledAt: new Date(0) });
  await publishDuePosts();
  session.edit({ body: "Half a" });
  await press("Unschedule");
  expect([said(), (await Post.find(tab.id)).body]).toEqual(["Not unscheduled", ""]);

  const other = await openedTab();
  other.session.edit({ publishedAt: FUTURE });
  await other.press("Schedule");
  await other.world.pass(Date.parse(`${FUTURE}Z`) - world.time + 86_400_000);
  expect(other.said()).toBe("Published as scheduled, on 2 January 2999 at 03:04");
  expect(buttonsOf(other.tab).map(({ label }) => label)).toContain("Unpublish");
});

test("a field that was left out stays unsaved", async () => {
  const { world, session, said } = await openedTab();
  session.edit({ slug: "a/b" });
  await world.pass(5000);
  session.edit({ slug: "a/bc" });
  session.edit({ slug: "a/b" });
  await world.pass(5000);
  expect(said()).toBe("Partly saved");
});

test("a button that waits for an upload says so, whatever is saved meanwhile", async () => {
  const { world, session, press, said } = await openedTab();
  const upload = new EventTarget();
  session.waitFor(once(upload, "done").then(() => true));
  session.edit({ body: "One" });
  const pressed = press("Publish");
  await world.pass(5000);
  expect(said()).toBe("Waiting for images…");
  upload.dispatchEvent(new Event("done"));
  await pressed;
  expect(said()).toBe("Published");
});

test("an older tab that changes nothing still hears of another's pending changes", async () => {
  const { world, session, press, tab } = await openedTab();
  await press("Publish");
  const other = { id: tab.id };
  await world.open(other);
  other.session.edit({ body: "Theirs" });
  await world.pass(5000);
  await press("Update");
  expect(session.getState().failure?.current).toMatchObject({ pendingRevision: 1 });
});

test("the editor notices that a deleted post is back", async () => {
  const { world, session, press, tab } = await openedTab();
  await press("Save draft");
  await trashPost({ id: tab.id, revision: session.getState().post.revision });
  session.edit({ body: "One" });
  await world.pass(5000);
  expect(session.getState().failure?.status).toBe(404);
  await restoreFromTrash(tab.id);
  session.edit({ body: "One more" });
  await world.pass(5000);
  expect(session.getState().failure?.current).toMatchObject({ revision: 3 });
});
