import { unlockSoundOnGesture } from "./audio/context.js";
import { Authoring } from "./authoring/authoring.js";
import { isDark, onSchemeChange } from "./draw/palette.js";
import { Editor } from "./editor/editor.js";
import { CopyField } from "./elements/copy-field.js";
import { RemixPlayer } from "./elements/remix-player.js";
import { SampleButton } from "./elements/sample.js";
import { SongPicture } from "./elements/song-picture.js";
import { StemList } from "./elements/stems.js";
import { StyleMap } from "./elements/style-map.js";
import { Thumbnail } from "./elements/thumbnail.js";
import { ignoreComposingKeys } from "./keys.js";
import { acceptFiles } from "./uploads/uploader.js";

/** Vaadin's components take their scheme from this attribute. */
const showScheme = () =>
  document.documentElement.setAttribute("theme", isDark() ? "dark" : "light");
showScheme();
onSchemeChange(showScheme);
customElements.define("mosaic-editor", Editor);
customElements.define("mosaic-authoring", Authoring);
customElements.define("mosaic-thumbnail", Thumbnail);
customElements.define("mosaic-player", RemixPlayer);
customElements.define("mosaic-style-map", StyleMap);
customElements.define("mosaic-song", SongPicture);
customElements.define("mosaic-copy", CopyField);
customElements.define("mosaic-stems", StemList);
customElements.define("mosaic-sample", SampleButton);
acceptFiles();
ignoreComposingKeys(window);
unlockSoundOnGesture(document);
