/** The build imports grammars as text. */
declare module "*.xfst" {
  const text: string;
  export default text;
}

declare module "*.twol" {
  const text: string;
  export default text;
}

declare module "*.lexc" {
  const text: string;
  export default text;
}
