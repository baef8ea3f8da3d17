/** How pieces are drawn. FACES is defined for faces, SECTION while there is a plane, and CAPS for what is no glass. */

export const TEXTURE_WIDTH = 1024;

export const VERTEX_SHADER = `
  uniform sampler2D palette, cutPieces;
  uniform vec4 plane;
  attribute float piece;
  attribute mat4 placement;
  varying vec4 tint;
  varying vec3 seen;
  varying float kept, handedness;
  void main() {
    ivec2 own = ivec2(int(piece) % ${TEXTURE_WIDTH}, int(piece) / ${TEXTURE_WIDTH});
    vec4 world = placement * vec4(position, 1.0);
    tint = texelFetch(palette, own, 0);
    seen = (viewMatrix * world).xyz;
    gl_Position = projectionMatrix * vec4(seen, 1.0);
    #ifdef FACES
      if (tint.a < 0.02) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
    #endif
    #ifdef SECTION
      kept = dot(plane, world);
      // 0 for a piece that the plane misses, and below 0 for one that is mirrored.
      handedness = texelFetch(cutPieces, own, 0).r * sign(determinant(mat3(placement)));
    #endif
  }`;

// Flat shading from the slope on the screen needs no normals, and is right however a face is wound.
export const FACE_SHADER = `
  varying vec4 tint;
  varying vec3 seen;
  varying float kept, handedness;
  void main() {
    vec3 normal = normalize(cross(dFdx(seen), dFdy(seen)));
    float light = 0.76 + 0.22 * dot(normal, vec3(-0.45, 0.55, 0.7)) + 0.1 * dot(normal, viewMatrix[1].xyz);
    #if defined(SECTION) && defined(CAPS)
      // The inside of a cut piece is of one dark shade, so that it looks solid. It wins over a face that touches it.
      bool isInside = (gl_FrontFacing ? handedness : -handedness) < -0.5;
      if (isInside) light = 0.42;
      gl_FragDepth = gl_FragCoord.z + fwidth(gl_FragCoord.z) * (isInside ? 0.5 : 0.6) + (isInside ? 0.0 : 3e-7);
    #endif
    #ifdef SECTION
      if (kept < 0.0) discard;
    #endif
    gl_FragColor = vec4(mix(tint.rgb, vec3(1.0), 0.1) * light, tint.a);
  }`;

// An opacity of 0 is a piece that is not there, and the least above it one that is shown as a ghost of lines.
export const EDGE_SHADER = `
  varying vec4 tint;
  varying float kept;
  void main() {
    if (tint.a == 0.0) discard;
    #ifdef SECTION
      if (kept < 0.0) discard;
    #endif
    gl_FragColor = tint.a < 0.02 ? vec4(0.5, 0.54, 0.58, 0.14) : vec4(tint.rgb * 0.25, 0.6);
  }`;
