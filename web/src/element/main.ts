// `randscan.js`: it defines `<randscan-display>`.

import { RandscanDisplay } from "./element";

function define(): void {
  if (!customElements.get("randscan-display")) customElements.define("randscan-display", RandscanDisplay);
}

// An element's program is not whole until the page has been read.
if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", define);
else define();
