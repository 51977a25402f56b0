/**
 * @typedef {{file: File, path: string}} Found a file, and its path from what was dropped or chosen
 * @typedef {{file: File, path: string, metadata: File | undefined}} SongFile
 */

const METADATA = ".mosaic.json";
const AUDIO =
  /\.(mp[234]|m4[abp]|aac|alac|flac|wave?|w64|aif[fc]?|caf|og[ga]|opus|mka|webm|wv|wma|ape)$/i;
/** A guess that only orders the uploads. The server decides what is a stem. */
const LIKELY_STEM =
  /(vocals?|app?ell?a|instrumental|accompaniment|drums?|bass|other)(?![a-z])[^/]*$/i;
const HIDDEN =
  /(^|\/)(\._|(__MACOSX|@eaDir|[#$]recycle(\.bin)?|\.(git|svn|hg|cache|config|local|thumbnails|trash(es|-\d+)?|recycle|snapshots?|zfs|sync|st(versions|folder)|dropbox\.cache|apple(double|db|desktop)|spotlight-v100|fseventsd|temporaryitems))\/)/i;

/**
 * All files in a drop, with those in its folders.
 *
 * @param {DataTransfer} transfer
 * @returns {Promise<Found[]>}
 */
export async function filesIn(transfer) {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.length === 0) return [...transfer.files].map((file) => ({ file, path: file.name }));
  return (await Promise.all(entries.map(walk))).flat();
}

/**
 * Tells songs from recipes, and pairs each song with the metadata file beside it. In a folder only
 * audio is taken; a file that was picked by itself is always tried, as its extension may be wrong.
 * Stems come after the songs, so that the server need not analyse them as songs meanwhile.
 *
 * @param {Found[]} found
 * @returns {{songs: SongFile[], recipes: File[], metadata: File[], skipped: number}}
 */
export function sortOut(found) {
  const byPath = new Map(found.map(({ file, path }) => [comparable(path), file]));
  const visible = found.filter(({ path }) => !HIDDEN.test(path) && !isMetadata(path));
  const picked = visible.filter(({ path }) => !path.includes("/") || AUDIO.test(path));
  const recipes = picked.filter(({ path }) => /\.json$/i.test(path));
  const audio = picked.filter((each) => !recipes.includes(each));
  audio.sort((a, b) => Number(LIKELY_STEM.test(a.path)) - Number(LIKELY_STEM.test(b.path)));
  const byExactPath = new Map(found.map(({ file, path }) => [path, file]));
  /** @type {(song: string, loosely: boolean) => File | undefined} */
  const metadataNamed = (song, loosely) =>
    byExactPath.get(song + METADATA) ??
    (loosely ? byPath.get(comparable(song) + METADATA) : undefined);
  const namesakes = Map.groupBy(audio, ({ path }) => bareName(path));
  const songs = audio.map(({ file, path }) => {
    const rivals = (namesakes.get(bareName(path)) ?? []).filter((other) => other.file !== file);
    const stem = withoutExtension(path);
    const hasTwin = rivals.some((other) => comparable(other.path) === comparable(path));
    const hasNamesake = rivals.some((other) => withoutExtension(other.path) === stem);
    const metadata =
      metadataNamed(path, !hasTwin) ??
      (hasNamesake ? undefined : metadataNamed(stem, rivals.length === 0));
    return { file, path, metadata };
  });
  const skipped = visible.length - picked.length;
  const paired = new Set(songs.map((song) => song.metadata));
  const metadata = found
    .filter(({ file, path }) => isMetadata(path) && !HIDDEN.test(path) && !paired.has(file))
    .map(({ file }) => file);
  return { songs, recipes: recipes.map(({ file }) => file), metadata, skipped };
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<Found[]>}
 */
async function walk(entry) {
  if (entry.isFile) {
    const read = /** @type {FileSystemFileEntry} */ (entry);
    /** @type {File} */
    const file = await new Promise((resolve) => read.file(resolve, () => resolve(empty(entry))));
    return [{ file, path: entry.fullPath.slice(1) }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {Found[]} */
  const found = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve) => reader.readEntries(resolve, () => resolve([])));
    if (batch.length === 0) return found;
    found.push(...(await Promise.all(batch.map(walk))).flat());
  }
}

/**
 * Stands in for a file that cannot be read, so that it is refused by name with the others.
 *
 * @param {FileSystemEntry} entry
 */
function empty(entry) {
  return new File([], entry.name);
}

/** @param {string} path */
function comparable(path) {
  return path.normalize("NFC").toLowerCase();
}

/** @param {string} path */
function bareName(path) {
  return withoutExtension(comparable(path));
}

/** @param {string} path */
function withoutExtension(path) {
  return path.replace(/\.[^./]*$/, "");
}

/** @param {string} path */
function isMetadata(path) {
  return comparable(path).endsWith(METADATA);
}
