// The public interface of `rulec/draw`.
export { type DrawOptions, drawSvg } from "./machine/draw.js";
