/** The build embeds these files. */
declare module '*.wasm' {
  const bytes: Uint8Array;
  export default bytes;
}
