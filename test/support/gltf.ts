// Writes glTF files with a library that is not under test.
import { Document, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer';
import { SURVEY } from './placements.ts';
import { cube } from './shapes.ts';

await MeshoptEncoder.ready;
export const io = new NodeIO()
  .registerExtensions(ALL_EXTENSIONS)
  .registerDependencies({ 'draco3d.encoder': await draco.createEncoderModule(), 'meshopt.encoder': MeshoptEncoder });

/** A unit cube, mirrored and stretched, under a parent that is turned a quarter about Z and far away. */
export function scene() {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', Float32Array.from(cube(1).flat(2))))
    .setIndices(
      accessor(
        'SCALAR',
        new Uint16Array(36).map((_, i) => i),
      ),
    )
    .setMaterial(document.createMaterial('Steel'));
  const node = document.createNode('Block').setMesh(document.createMesh().addPrimitive(primitive)).setScale([2, -3, 1]);
  const parent = document
    .createNode('Site')
    .setTranslation(SURVEY)
    .setRotation([0, 0, Math.SQRT1_2, Math.SQRT1_2])
    .addChild(node);
  document.createScene().addChild(parent);
  return { document, node, accessor };
}
