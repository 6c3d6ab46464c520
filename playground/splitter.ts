const [LEAST, MOST, STEP] = [20, 80, 5];

/** Lets the pointer and the arrow keys move the line between the two columns. */
export function makeSplitter(handle: HTMLElement, columns: HTMLElement): void {
  const moveTo = (percent: number): void => {
    const share = Math.round(Math.min(MOST, Math.max(LEAST, percent)));
    handle.ariaValueNow = String(share);
    columns.style.setProperty("--split", `${share}%`);
  };
  handle.onpointerdown = (event) => {
    event.preventDefault();
    handle.setPointerCapture(event.pointerId);
  };
  handle.onpointermove = ({ pointerId, clientX }) => {
    const { left, width } = columns.getBoundingClientRect();
    if (handle.hasPointerCapture(pointerId)) moveTo((100 * (clientX - left)) / width);
  };
  handle.onkeydown = ({ key }) => {
    const step = { ArrowLeft: -STEP, ArrowRight: STEP }[key];
    if (step) moveTo(Number(handle.ariaValueNow) + step);
  };
}
