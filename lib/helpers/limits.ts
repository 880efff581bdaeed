export const MEGABYTE = 1024 * 1024;

/** The blog's size and count limits. docs/limits.md states each one. */
export const limits = {
  titleCharacters: 500,
  /** A folded title, which can be far longer, shares an index entry of 2,704 bytes with the tags. */
  foldedTitleBytes: 2000,
  bodyBytes: 2 * MEGABYTE,
  /** Code past either size is shown without colours. */
  highlightedCharactersPerBlock: 20_000,
  highlightedCharactersPerPost: 200_000,
  /** A body that needs more time, or gives more HTML, is shown as plain text. */
  renderSeconds: 10,
  renderedCharacters: 20_000_000,
  /** A larger post appears in a feed with its summary alone. */
  feedBodyCharacters: 200_000,
  descriptionCharacters: 1000,
  coverCharacters: 2000,
  slugCharacters: 200,
  nameCharacters: 200,
  tagsPerPost: 150,
  imageBytes: 10 * MEGABYTE,
  /** An imported PDF, SVG, audio or video file. */
  attachmentBytes: 50 * MEGABYTE,
  /** A post's images travel in its line of an export, which an import must be able to hold. */
  imageBytesPerPost: 50 * MEGABYTE,
  /** Of a new upload, in all its frames. Most decoders hold each in four bytes or more. */
  imagePixels: 60_000_000,
  /** A stored JPEG or PNG that is decoded line by line is still scaled, up to this size. */
  streamedImagePixels: 250_000_000,
  /** A photo's quality is lowered until its copy for a phone is this small. */
  phoneImageBytes: 280 * 1024,
  imagesAtOnce: 2,
  imagesWaiting: 200,
  imageWaitSeconds: 60,
  /** An unused image is kept this long, because an editor may be about to save its address. */
  unusedImageHours: 24,
  /** Past any of these, a formula is shown as its source. */
  formulaCharacters: 10_000,
  formulaMilliseconds: 500,
  formulaMillisecondsPerPost: 4000,
  /** Room for the largest post, with its images in base64 and every character as an escape. */
  importLineBytes: 80 * MEGABYTE,
  /** Room for the largest image, or the largest post with every byte as an escape. */
  requestBytes: 16 * MEGABYTE,
  /** The limit for requests that need no session, such as a sign-in. */
  signedOutRequestBytes: 16 * 1024,
  addressCharacters: 600,
  aliasesPerPost: 1000,
  /** Room for the largest body and front matter, in UTF-16. */
  markdownFileBytes: 5 * MEGABYTE,
  frontMatterBytes: 256 * 1024,
  /** One post of Substack or Medium, whose markup is many times the size of the body that is kept. */
  htmlFileBytes: 20 * MEGABYTE,
  /** A Ghost export is one JSON value, which is held whole. */
  ghostExportBytes: 256 * MEGABYTE,
  /** Room for a post whose body is all links to images, each of which travels in its line. */
  jsonValues: 500_000,
  ghostExportValues: 5_000_000,
  /** Objects that have the same keys in the same order count once. */
  jsonKeys: 100_000,
  /** One WordPress item with its comments, or one Blogger entry. */
  xmlItemBytes: 64 * MEGABYTE,
  /** What a zip may unpack to, in the temporary folder. */
  archiveBytes: 2048 * MEGABYTE,
  archiveFiles: 50_000,
  /** The deepest nesting of JSON, YAML, TOML, XML and folders. */
  importNesting: 64,
  shortestPassword: 10,
  longestPassword: 128,
  signInDays: 30,
  receiptDays: 1,
  signInWindowMinutes: 10,
  failedSignInsPerClient: 10,
  failedSignInsPerAccount: 50,
  savedFiltersPerAccount: 100,
  siteDescriptionCharacters: 500,
  navigationLinks: 12,
  addressesPerSitemap: 50_000,
  /** Past this, a count under a title, tag or author may show as "1,000+". */
  exactCount: 1000,
  /** Up to this many posts, facet counts are exact and a search is ranked, however many match. */
  smallBlog: 10_000,
  /** Otherwise, past `exactCount` matches, facets show the values of this many of the newest. */
  newestForFacets: 60,
  namesPerIndexPage: 300,
  postsPerPage: 20,
  postsPerJsonPage: 100,
  /** For each query of a request, with its wait for a connection. */
  querySeconds: 5,
  /** The pool size of one server process, for the primary and for each replica. */
  connections: 20,
  /** Low enough that slow lists always leave some connections for other requests. */
  listsAtOnce: 5,
  listsWaiting: 100,
  /** Different pages that are being made for readers, with those that wait for a query. */
  pagesAtOnce: 250,
  /** How long a cached page may miss what only the clock changes, such as "this month". */
  cachedPageSeconds: 45,
  /** Formatted bodies that one server process keeps, so that it formats each only once. */
  formattedBodiesBytes: 32 * MEGABYTE,
  /** Parts of large images and files that are read, or sent, at once, and that may wait. */
  filePartsAtOnce: 2,
  filePartsWaiting: 2000,
  /** The latest of them are kept, for the other readers of the same file. */
  filePartsBytes: 32 * MEGABYTE,
  /** Bodies that wait for each of the two threads that format them. */
  bodiesWaiting: 500,
  bodyWaitSeconds: 60,
  /** A replica whose lag exceeds this gets no readers. */
  replicaLagSeconds: 10,
} as const;
