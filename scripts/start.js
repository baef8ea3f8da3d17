// `npm start`: `bim-centroid view`, in a clone that may be fresh.
import './setup.js';

// npm runs scripts in the project's root, and paths were typed where the user is.
process.chdir(process.env.INIT_CWD ?? '.');
process.argv.splice(2, 0, 'view');
await import('../dist/cli/main.js');
