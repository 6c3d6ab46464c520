import { button, element } from "./dom.js";

/** As an image, in which nothing can run whatever the symbols are. */
export function drawingView(svg: string): HTMLElement {
  const image = Object.assign(element("img", ""), {
    src: `data:image/svg+xml,${encodeURIComponent(svg)}`,
    alt: "The machine's states and arcs",
  });
  const frame = button(
    "picture",
    "Switch between fitted and full size",
    () => (frame.ariaPressed = String(frame.ariaPressed !== "true")),
    image,
  );
  frame.ariaPressed = "false";
  return frame;
}
