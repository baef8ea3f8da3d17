/** The canvas and the camera. A frame is drawn only when something has changed. */
import { PerspectiveCamera, Raycaster, Scene, Vector2, Vector3, WebGLRenderer, type Ray } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { boxSize, length } from '../geometry/maths/vector.ts';
import type { Box, Vec3 } from '../geometry/types.ts';

const FIELD_OF_VIEW = 35;

/** From the front, to the right and above. */
export const OPENING_VIEW: Vec3 = [0.62, 0.5, 1];

/** What is framed fills this share of the view. */
const FILL = 0.8;

export class Stage {
  readonly scene = new Scene();
  readonly canvas: HTMLCanvasElement;
  /** Of a sphere about the origin that holds everything. */
  radius = 1;
  private readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  private readonly renderer = new WebGLRenderer({ antialias: true, alpha: true });
  private readonly controls: OrbitControls;
  private readonly size = new Vector2(1, 1);
  private frame = 0;

  constructor(
    private readonly container: HTMLElement,
    private readonly onMove: () => void,
  ) {
    this.canvas = container.appendChild(this.renderer.domElement);
    this.controls = new OrbitControls(this.camera, this.canvas);
    this.controls.zoomToCursor = true;
    this.controls.addEventListener('change', () => this.moved());
    this.resize();
    new ResizeObserver(() => this.resize()).observe(container);
  }

  /** How far a ray must go to have passed everything. */
  get reach(): number {
    return this.camera.position.length() + this.radius;
  }

  redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.renderer.render(this.scene, this.camera);
    });
  }

  /** The canvas keeps a frame only until it is shown. */
  picture(): Promise<ImageBitmap> {
    this.renderer.render(this.scene, this.camera);
    return createImageBitmap(this.canvas);
  }

  /** Frames a box, seen from `direction` or from where it is seen now. */
  fit(box: Box, direction?: Vec3): void {
    const { camera, controls } = this;
    const half = new Vector3(...boxSize(box)).multiplyScalar(0.5);
    const centre = new Vector3(box[0], box[1], box[2]).add(half);
    const back = (direction ? new Vector3(...direction) : camera.position.clone().sub(controls.target)).normalize();
    const right = new Vector3().crossVectors(camera.up, back).normalize();
    const up = new Vector3().crossVectors(back, right);
    const slope = FILL * Math.tan((FIELD_OF_VIEW * Math.PI) / 360);
    let distance = length(boxSize(box)) || 1;
    for (let k = 0; k < 8; k++) {
      const corner = new Vector3(k & 1 ? 1 : -1, k & 2 ? 1 : -1, k & 4 ? 1 : -1).multiply(half);
      const across = Math.max(Math.abs(corner.dot(up)), Math.abs(corner.dot(right)) / camera.aspect);
      distance = Math.max(distance, corner.dot(back) + across / slope);
    }
    controls.target.copy(centre);
    camera.position.copy(centre).addScaledVector(back, distance);
    controls.update();
    this.moved();
  }

  project(world: Vec3): [number, number] | null {
    const point = new Vector3(...world).applyMatrix4(this.camera.matrixWorldInverse);
    if (point.z >= 0) return null;
    point.applyMatrix4(this.camera.projectionMatrix);
    return [((1 + point.x) * this.size.x) / 2, ((1 - point.y) * this.size.y) / 2];
  }

  /** A direction of the world as its parts to the right, up, and towards the eye. */
  asSeen(direction: Vec3): Vec3 {
    return new Vector3(...direction).transformDirection(this.camera.matrixWorldInverse).toArray();
  }

  rayAt(x: number, y: number): Ray {
    const caster = new Raycaster();
    caster.setFromCamera(new Vector2((2 * x) / this.size.x - 1, 1 - (2 * y) / this.size.y), this.camera);
    return caster.ray;
  }

  private resize(): void {
    this.size.set(this.container.clientWidth || 1, this.container.clientHeight || 1);
    this.renderer.setDrawingBufferSize(this.size.x, this.size.y, Math.min(2, devicePixelRatio));
    this.camera.aspect = this.size.x / this.size.y;
    this.moved();
  }

  private moved(): void {
    const { camera, controls } = this;
    // The depth range hugs the model, or thin layers would flicker through each other.
    camera.near = Math.max(camera.position.length() - this.radius, controls.getDistance() / 100, this.radius / 1e5);
    camera.far = this.reach * 1.01;
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    this.redraw();
    this.onMove();
  }
}
