/** The hosts of the players, which the Content-Security-Policy lets a page put in a frame. */
export const PLAYER_ORIGINS = {
  YouTube: "https://www.youtube-nocookie.com",
  Vimeo: "https://player.vimeo.com",
} as const;

const YOUTUBE =
  /^(?:youtu\.be|youtube(?:-nocookie)?\.com\/(?:embed|shorts|live|v))\/([\w-]{11})\/?$/;
const YOUTUBE_WATCH = /^youtube\.com\/watch\/?$/;
const VIMEO =
  /^(?:vimeo\.com(?:\/channels\/[\w-]+|\/groups\/[\w-]+\/videos|\/(?:album|showcase)\/\d+\/video)?|player\.vimeo\.com\/video)\/(\d+)(?:\/([0-9a-f]+))?\/?$/;
const TIME = /^(?:(\d{1,3})h)?(?:(\d{1,4})m)?(?:(\d{1,6})s?)?$/;

export interface Video {
  readonly site: keyof typeof PLAYER_ORIGINS;
  /** The address of a player that starts by itself, since the reader has clicked already. */
  readonly player: string;
}

/** The video whose page `address` is, if it is one on YouTube or Vimeo. */
export function videoAt(address: string): Video | undefined {
  const full = address.replace(/^(?=www\.)|^\/\//, "https://");
  if (!/^https?:\/\/\S+$/i.test(full) || !URL.canParse(full)) return undefined;
  const { host, pathname, searchParams: query, hash } = new URL(full);
  const place = host.replace(/^(?:www|m)\./, "") + pathname;
  const time = query.get("t") ?? query.get("start") ?? new URLSearchParams(hash.slice(1)).get("t");
  const start = secondsIn(time ?? "");

  const watched = YOUTUBE_WATCH.test(place) ? `youtu.be/${query.get("v")}` : place;
  const youtubeId = YOUTUBE.exec(watched)?.[1];
  // A playlist's player has this word, of just an id's length, in the id's place.
  if (youtubeId && youtubeId !== "videoseries") {
    const player = `${PLAYER_ORIGINS.YouTube}/embed/${youtubeId}?autoplay=1`;
    return { site: "YouTube", player: start ? `${player}&start=${start}` : player };
  }

  const [, vimeoId, unlisted = query.get("h")] = VIMEO.exec(place) ?? [];
  if (!vimeoId) return undefined;
  const options = new URLSearchParams({
    ...(unlisted && { h: unlisted }),
    autoplay: "1",
    dnt: "1",
  });
  const player = `${PLAYER_ORIGINS.Vimeo}/video/${vimeoId}?${options}`;
  return { site: "Vimeo", player: start ? `${player}#t=${start}s` : player };
}

/** Reads "90", "90s" or "1m30s". Anything else is the video's start. */
function secondsIn(time: string): number {
  const [, hours = 0, minutes = 0, seconds = 0] = TIME.exec(time) ?? [];
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}
