import { Authoring } from "./authoring/authoring.js";
import { CopyField } from "./copy-field.js";
import { Editor } from "./editor/editor.js";
import { RemixPlayer } from "./remix-player.js";
import { SongPicture } from "./song-picture.js";
import { StemList } from "./stems.js";
import { Thumbnail } from "./thumbnail.js";
import { acceptFiles } from "./uploads/intake.js";

document.documentElement.setAttribute("theme", "dark");
customElements.define("mosaic-editor", Editor);
customElements.define("mosaic-authoring", Authoring);
customElements.define("mosaic-thumbnail", Thumbnail);
customElements.define("mosaic-player", RemixPlayer);
customElements.define("mosaic-song", SongPicture);
customElements.define("mosaic-copy", CopyField);
customElements.define("mosaic-stems", StemList);
acceptFiles();
