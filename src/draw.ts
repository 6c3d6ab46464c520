/**
 * Machines as pictures, laid out by Graphviz.
 * @module rulec/draw
 */
export { type DrawOptions, drawSvg } from "./machine/draw.js";
