"use strict";

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// A pane with the expected picture on the left of a line, and the actual one on its right.
function addSlider(panes) {
  const [under, over] = [".expected", ".actual"].map((name) => panes.querySelector(`${name} .view`).cloneNode(true));
  over.inert = true;
  const layers = element("div", { className: "layers" }, under, over);
  const slider = element("input", { type: "range", ariaLabel: "Slide between expected and actual" });
  slider.oninput = () => layers.style.setProperty("--split", `${slider.value}%`);
  const caption = element("figcaption", {}, element("span", {}, "◂ Expected"), element("span", {}, "Actual ▸"));
  panes.append(element("figure", { className: "slider" }, caption, layers, slider));
}

// All the panes of a failure show the same part of the picture.
function addZoom(panes) {
  const views = [...panes.querySelectorAll(".view")];
  const width = Number(panes.style.getPropertyValue("--width"));
  const frame = panes.querySelector(".frame")?.style;
  const middle = (start, length) => (frame ? (parseFloat(frame[start]) + parseFloat(frame[length]) / 2) / 100 : 0.5);
  // As fractions of the picture. The zoom goes towards the change, until the user moves the picture.
  let centre = [middle("left", "width"), middle("top", "height")];
  let [shown, shownWidth] = [[0, 0], 0];

  const show = () => {
    for (const view of views) {
      view.scrollTo(
        centre[0] * view.scrollWidth - view.clientWidth / 2,
        centre[1] * view.scrollHeight - view.clientHeight / 2,
      );
    }
    [shown, shownWidth] = [[views[0].scrollLeft, views[0].scrollTop], views[0].scrollWidth];
    panes.classList.toggle("magnified", views[0].scrollWidth * devicePixelRatio >= width);
  };
  for (const view of views) {
    view.onscroll = () => {
      // A new size of the window scrolls the panes too, but the user has not moved the picture.
      if (views[0].scrollWidth !== shownWidth) return show();
      if (Math.abs(view.scrollLeft - shown[0]) < 1 && Math.abs(view.scrollTop - shown[1]) < 1) return;
      centre = [
        (view.scrollLeft + view.clientWidth / 2) / view.scrollWidth,
        (view.scrollTop + view.clientHeight / 2) / view.scrollHeight,
      ];
      shown = [view.scrollLeft, view.scrollTop];
      for (const other of views) if (other !== view) other.scrollTo(...shown);
    };
    view.onpointermove = (event) => {
      if (event.buttons === 1 && event.pointerType === "mouse") view.scrollBy(-event.movementX, -event.movementY);
    };
  }

  // Each step doubles the size. The last one shows about 16 pixels across.
  const max = Math.max(1, Math.ceil(Math.log2(width / 16)));
  const zoom = element("input", { type: "range", max, value: 0, ariaLabel: "Zoom" });
  const factor = element("output", {}, "1×");
  zoom.oninput = () => {
    factor.value = `${2 ** zoom.value}×`;
    panes.style.setProperty("--zoom", 2 ** zoom.value);
    panes.classList.toggle("zoomed", zoom.value > 0);
    show();
  };
  const hint = element("small", {}, "Drag a zoomed picture to move it.");
  panes.before(element("div", { className: "zoom" }, "Zoom", zoom, factor, hint));
  new ResizeObserver(show).observe(panes);
}

for (const panes of document.querySelectorAll(".panes")) {
  if (panes.querySelector(".expected")) addSlider(panes);
  addZoom(panes);
}
