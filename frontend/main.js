import { Editor } from "./editor/editor.js";
import { Thumbnail } from "./thumbnail.js";
import { acceptFiles } from "./uploads/intake.js";

document.documentElement.setAttribute("theme", "dark");
customElements.define("mosaic-editor", Editor);
customElements.define("mosaic-thumbnail", Thumbnail);
acceptFiles();
